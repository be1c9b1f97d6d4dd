#include "core/review/focus.h"

#include "core/twist/contact-screws.h"

/* The part across a contact from `part`, or NO_INDEX if the contact is not its own. */
static uint32_t
across (const Contact *contact, uint32_t part)
{
  if (contact->faces[0].part != part && contact->faces[1].part != part)
    return NO_INDEX;
  return contact_other_face (contact, part).part;
}

/* Each contact counts once, for the first restraint that has it. */
static void
add_restraint (Focus *focus, const Contacts *contacts, uint32_t match, const uint32_t *indices, guint count,
               GHashTable *used)
{
  g_autoptr (GArray) own = g_array_new (FALSE, FALSE, sizeof (uint32_t));

  for (guint i = 0; i < count; i++)
    if (across (&contacts->items[indices[i]], focus->part) != NO_INDEX
        && g_hash_table_add (used, GUINT_TO_POINTER (indices[i])))
      g_array_append_val (own, indices[i]);
  if (own->len == 0)
    return;

  Restraint restraint = { match, across (&contacts->items[g_array_index (own, uint32_t, 0)], focus->part),
                          contacts_mobility (contacts, (const uint32_t *) own->data, own->len, NULL) };
  g_array_append_val (focus->restraints, restraint);
}

static void
add_unexplained (Focus *focus, const Contacts *contacts, GHashTable *used)
{
  uint32_t n_pairs = 0;
  const uint32_t *pairs = contacts_pairs_of_part (contacts, focus->part, &n_pairs);

  for (uint32_t p = 0; p < n_pairs; p++)
    {
      Range range = contacts->pairs[pairs[p]].contacts;
      g_autoptr (GArray) rest = g_array_new (FALSE, FALSE, sizeof (uint32_t));

      for (uint32_t i = range.first; i < range.first + range.count; i++)
        if (contacts->items[i].leader == i
            || !g_hash_table_contains (used, GUINT_TO_POINTER (contacts->items[i].leader)))
          g_array_append_val (rest, i);
      add_restraint (focus, contacts, NO_INDEX, (const uint32_t *) rest->data, rest->len, used);
    }
}

/* The wrenches that two systems share are those that do no work against the twists of either. */
static Screws
shared_with_others (const Focus *focus, guint index)
{
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (Screw));
  const Restraint *restraints = (const Restraint *) focus->restraints->data;

  for (guint i = 0; i < focus->restraints->len; i++)
    if (i != index)
      g_array_append_vals (rows, restraints[i].mobility.wrench.rows, restraints[i].mobility.wrench.count);

  Mobility others = mobility_from_wrenches ((const Screw *) rows->data, rows->len, focus->mobility.scale);
  g_array_set_size (rows, 0);
  g_array_append_vals (rows, others.twist.rows, others.twist.count);
  g_array_append_vals (rows, restraints[index].mobility.twist.rows, restraints[index].mobility.twist.count);

  Screws either = screws_span ((const Screw *) rows->data, rows->len, focus->mobility.scale);
  return screws_reciprocal (&either, focus->mobility.scale);
}

Focus *
focus_new (const Reviews *reviews, uint32_t part)
{
  const Recognition *recognition = reviews->recognition;
  const Contacts *contacts = recognition->contacts;
  g_autoptr (GHashTable) used = g_hash_table_new (NULL, NULL);
  Focus *focus = g_new (Focus, 1);
  guint n_constraints = 0;

  *focus = (Focus){ part, g_array_new (FALSE, FALSE, sizeof (Restraint)), part_mobility (contacts, part) };
  for (uint32_t i = 0; i < recognition->matches->len; i++)
    {
      const Match *match = recognition_match (recognition, i);
      if (reviews_is_outermost (reviews, i))
        add_restraint (focus, contacts, i, match_contacts (match), match_n_contacts (match), used);
    }
  add_unexplained (focus, contacts, used);
  for (guint i = 0; i < focus->restraints->len; i++)
    {
      Restraint *restraint = &g_array_index (focus->restraints, Restraint, i);
      restraint->redundant = shared_with_others (focus, i);
      n_constraints += restraint->mobility.wrench.count;
    }
  focus->n_redundant = n_constraints - MIN (focus->mobility.wrench.count, n_constraints);
  return focus;
}

void
focus_free (Focus *focus)
{
  g_array_unref (focus->restraints);
  g_free (focus);
}
