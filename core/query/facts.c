#include "core/query/facts.h"

#include "core/feature/algebra.h"

#include <glib/gi18n.h>

/* Those of parts, contacts, interlocks and joints. The kinds of parameter come on top. */
static const Fact common_names[] = {
  { "gap", { 1, 0, 0 } },        { "area", { 2, 0, 0 } },        { "length", { 1, 0, 0 } },
  { "volume", { 3, 0, 0 } },     { "pitch", { 1, 0, 0 } },       { "freedoms", { 0, 0, 0 } },
  { "wall_angle", { 0, 1, 0 } }, { "euler_angle", { 0, 1, 0 } },
};

Facts
facts_new (void)
{
  return (Facts){ g_string_new (NULL), g_array_new (FALSE, FALSE, sizeof (Fact)) };
}

void
facts_clear (Facts *facts)
{
  g_string_free (facts->words, TRUE);
  g_array_unref (facts->values);
}

char *
facts_fold (const char *text)
{
  if (g_str_is_ascii (text))
    return g_ascii_strdown (text, -1);

  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *folded = g_utf8_casefold (valid, -1);
  return g_utf8_normalize (folded, -1, G_NORMALIZE_ALL_COMPOSE);
}

static void
add_name (GArray *names, const char *name, Quantity quantity)
{
  for (guint i = 0; i < names->len; i++)
    if (g_str_equal (g_array_index (names, Fact, i).name, name))
      return;
  g_array_append_vals (names, &(Fact){ name, quantity }, 1);
}

GArray *
facts_list_names (const Recognition *recognition)
{
  GArray *names = g_array_new (FALSE, FALSE, sizeof (Fact));

  g_array_append_vals (names, common_names, G_N_ELEMENTS (common_names));
  for (ParameterKind kind = 0; kind < PARAMETER_FORMULA; kind++)
    add_name (names, parameter_kind_info (kind)->name, parameter_kind_info (kind)->quantity);
  for (guint i = 0; recognition != NULL && i < recognition->definitions->len; i++)
    {
      const Definition *definition = recognition->definitions->pdata[i];
      g_autoptr (Algebra) algebra = algebra_new (definition, NULL, NULL, NULL);

      for (guint k = 0; algebra != NULL && k < definition->parameters->len; k++)
        add_name (names, DEF_PARAMETER (definition, k)->name, algebra_scope (algebra)->quantities[k]);
    }
  return names;
}

/* `text` may be NULL. */
static void
add_words (Facts *facts, const char *text)
{
  g_autofree char *folded = facts_fold (text == NULL ? "" : text);

  g_string_append (facts->words, folded);
  g_string_append_c (facts->words, '\n');
}

static void
add_value (Facts *facts, const char *name, Quantity quantity, double value)
{
  if (!isnan (value))
    g_array_append_vals (facts->values, &(Fact){ name, quantity, value }, 1);
}

static void
add_parts (Facts *facts, const Model *model, const uint32_t *parts, guint count)
{
  for (guint i = 0; i < count; i++)
    add_words (facts, model->parts[parts[i]].id);
}

static void
add_fit (Facts *facts, const Contact *contact)
{
  add_words (facts, contact_fit_label (contact->fit));
  add_value (facts, "gap", QUANTITY_LENGTH, contact->gap);
}

/* Each one's fit and gap, and the area of all. Indices may be NO_INDEX. */
static void
add_contacts (Facts *facts, const Contacts *contacts, const uint32_t *indices, guint count)
{
  double area = 0;

  for (guint i = 0; i < count; i++)
    if (indices[i] != NO_INDEX)
      {
        add_fit (facts, &contacts->items[indices[i]]);
        area += contacts->items[indices[i]].area;
      }
  add_value (facts, "area", QUANTITY_AREA, area);
}

static void
add_motion (Facts *facts, const Mobility *mobility, JointType type)
{
  if (type != JOINT_OTHER)
    {
      add_words (facts, joint_type_name (type));
      add_words (facts, _ (joint_type_name (type)));
    }
  add_value (facts, "freedoms", QUANTITY_NUMBER, mobility->twist.count);
}

bool
query_accepts_node (const Query *query, const Model *model, uint32_t node)
{
  g_auto (Facts) facts = facts_new ();
  uint32_t part = model->nodes[node].part;

  add_words (&facts, part == NO_INDEX ? model->nodes[node].name : model->parts[part].id);
  if (part != NO_INDEX)
    add_value (&facts, "volume", QUANTITY_VOLUME, model_shape (model, part)->volume);
  return query_accepts (query, &facts);
}

bool
query_accepts_match (const Query *query, const Reviews *reviews, uint32_t index)
{
  g_auto (Facts) facts = facts_new ();
  const Contacts *contacts = reviews->recognition->contacts;
  const Match *match = reviews->recognition->matches->pdata[index];
  const Definition *definition = match->definition;
  g_autofree char *title = definition_title (definition);

  add_words (&facts, definition->name);
  add_words (&facts, title);
  add_words (&facts, verdict_name (reviews->items[index].verdict));
  add_words (&facts, verdict_label (reviews->items[index].verdict));
  add_words (&facts, reviews->items[index].note);
  add_parts (&facts, contacts->model, match->parts, definition->bodies->len);
  add_contacts (&facts, contacts, match->contacts, definition->pairs->len);
  add_motion (&facts, &match->mobility, joint_kind_of (&match->mobility).type);
  for (guint i = 0; i < definition->parameters->len; i++)
    {
      const DefParameter *parameter = DEF_PARAMETER (definition, i);
      const char *kind = parameter_kind_info (parameter->kind)->name;

      add_value (&facts, parameter->name, match->quantities[i], match->values[i]);
      if (parameter->kind != PARAMETER_FORMULA && definition_find_parameter (definition, kind) == NO_INDEX)
        add_value (&facts, kind, match->quantities[i], match->values[i]);
    }
  return query_accepts (query, &facts);
}

bool
query_accepts_interlock (const Query *query, const Interlocks *interlocks, uint32_t item)
{
  g_auto (Facts) facts = facts_new ();
  const Interlock *interlock = interlocks->items->pdata[item];
  g_autoptr (GArray) contacts = interlock_list_contacts (interlock);

  add_words (&facts, interlock_label (interlock));
  if (interlock->row != NULL)
    {
      add_words (&facts, arrangement_label (interlock->arrangement));
      add_words (&facts, walls_label (interlock->walls));
    }
  add_parts (&facts, interlocks->contacts->model, interlock->parts, 2);
  add_contacts (&facts, interlocks->contacts, (const uint32_t *) contacts->data, contacts->len);
  add_value (&facts, "euler_angle", QUANTITY_ANGLE, interlock->euler_angle);
  for (guint i = 0; i < interlock->sizes->len; i++)
    {
      const InterlockSize *size = &g_array_index (interlock->sizes, InterlockSize, i);
      add_value (&facts, size->name, size->is_angle ? QUANTITY_ANGLE : QUANTITY_LENGTH, size->value);
    }
  return query_accepts (query, &facts);
}

bool
query_accepts_joint (const Query *query, const Mechanism *mechanism, uint32_t index)
{
  g_auto (Facts) facts = facts_new ();
  const KinematicJoint *joint = MECHANISM_JOINT (mechanism, index);
  const Model *model = mechanism->contacts->model;

  add_motion (&facts, &joint->mobility, joint->kind.type);
  add_parts (&facts, model, joint->parts, 2);

  /* A link goes by its largest part. */
  for (int side = 0; side < 2; side++)
    add_parts (&facts, model, (const uint32_t *) MECHANISM_LINK (mechanism, joint->links[side])->parts->data,
               1);
  return query_accepts (query, &facts);
}

bool
query_accepts_contact (const Query *query, const Contacts *contacts, uint32_t index)
{
  g_auto (Facts) facts = facts_new ();
  const Contact *contact = &contacts->items[index];

  add_words (&facts, contact_kind_label (contact->kind));
  add_contacts (&facts, contacts, &index, 1);
  add_value (&facts, "length", QUANTITY_LENGTH, contact->kind == CONTACT_LINE ? contact->length : NAN);
  add_value (&facts, "wrap", QUANTITY_ANGLE, contact->wrap > 0 ? degrees (contact->wrap) : NAN);
  for (int side = 0; side < 2; side++)
    {
      const Carrier *carrier = &model_face (contacts->model, contact->faces[side])->carrier;
      bool is_round = carrier->kind == CARRIER_CYLINDER || carrier->kind == CARRIER_SPHERE;

      add_parts (&facts, contacts->model, &contact->faces[side].part, 1);
      add_words (&facts, carrier_label (carrier));
      add_words (&facts, carrier_kind_name (carrier->kind));
      add_value (&facts, "diameter", QUANTITY_LENGTH, is_round ? 2 * carrier->radius : NAN);
      add_value (&facts, "radius", QUANTITY_LENGTH, is_round ? carrier->radius : NAN);
    }
  return query_accepts (query, &facts);
}
