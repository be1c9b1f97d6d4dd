/* What follows from a match's faces: its frame, motion, dimensions and loads. */
#include "core/feature/definition/datum.h"
#include "core/feature/match/binding.h"
#include "core/twist/contact-screws.h"

/* The faces of the pairs fix the frame, so measuring a further face never moves it. */
static GArray *
paired_carriers (const Match *match, const Model *model)
{
  GArray *carriers = g_array_new (FALSE, FALSE, sizeof (Carrier));

  for (guint i = 0; i < 2 * match->definition->pairs->len; i++)
    if (match->members.contacts[i / 2] != NO_INDEX)
      {
        Carrier carrier =
            model_carrier (model, match->members.faces[DEF_PAIR (match->definition, i / 2)->faces[i % 2]]);
        g_array_append_val (carriers, carrier);
      }
  return carriers;
}

static const Carrier *
main_carrier (const GArray *carriers)
{
  const Carrier *items = (const Carrier *) carriers->data, *best = items;

  for (guint i = 0; i < carriers->len; i++)
    if (carrier_has_axis (&items[i]))
      return &items[i];
    else if (items[i].kind < best->kind)
      best = &items[i];
  return best;
}

/* Directions that the joint itself gives, the surest first: normals, the places of axes, and where its parts
 * lie. */
static GArray *
list_hints (const Match *match, const Model *model, const GArray *carriers, Vec3 origin)
{
  GArray *hints = g_array_new (FALSE, FALSE, sizeof (Vec3));
  const Carrier *items = (const Carrier *) carriers->data;

  for (guint i = 0; i < carriers->len; i++)
    if (items[i].kind == CARRIER_PLANE || items[i].kind == CARRIER_CONE)
      g_array_append_val (hints, items[i].axis);
  for (guint i = 0; i < carriers->len; i++)
    if (carrier_has_axis (&items[i])
        && vec3_length (carrier_radial (&items[i], origin)) > DEFAULT_CONTACT_TOLERANCE)
      g_array_append_vals (hints, (Vec3[]){ vec3_normalize (carrier_radial (&items[i], origin)) }, 1);
  for (guint i = 0; i < match->definition->bodies->len; i++)
    if (match->members.parts[i] != NO_INDEX)
      {
        const Shape *shape = model_shape (model, match->members.parts[i]);
        Vec3 offset = vec3_sub (model_centroid (model, match->members.parts[i]), origin);
        g_array_append_vals (
            hints, (Vec3[]){ vec3_scale (offset, 1 / fmax (cbrt (fabs (shape->volume)), LENGTH_EPSILON)) },
            1);
      }
  return hints;
}

/* The first hint that has a share along `axis`, or else across it. */
static Vec3
first_hint (const GArray *hints, Vec3 axis, bool along, Vec3 fallback)
{
  for (guint i = 0; i < hints->len; i++)
    {
      Vec3 hint = g_array_index (hints, Vec3, i), across = vec3_reject (hint, axis);
      Vec3 kept = along ? vec3_sub (hint, across) : across;
      if (vec3_length (kept) > SMOOTH_EDGE_ANGLE)
        return vec3_normalize (kept);
    }
  return fallback;
}

static Placement
feature_frame (const Match *match, const Contacts *contacts)
{
  g_autoptr (GArray) carriers = paired_carriers (match, contacts->model);
  Vec3 origin = { 0, 0, 0 };
  const Contact *first = NULL;

  for (guint i = 0, count = 0; i < match->definition->pairs->len; i++)
    if (match->members.contacts[i] != NO_INDEX)
      {
        origin = vec3_lerp (origin, contacts->items[match->members.contacts[i]].centre, 1.0 / ++count);
        first = first != NULL ? first : &contacts->items[match->members.contacts[i]];
      }
  if (first == NULL)
    return placement_identity ();

  const Carrier *main = main_carrier (carriers);
  if (carrier_has_axis (main))
    origin = vec3_sub (origin, carrier_radial (main, origin));
  else if (main->kind == CARRIER_SPHERE)
    origin = main->origin;

  g_autoptr (GArray) hints = list_hints (match, contacts->model, carriers, origin);
  const Placement *own = &contacts->model->parts[first->faces[0].part].placement;
  Vec3 z = main->axis;
  if (main->kind == CARRIER_CYLINDER || main->kind == CARRIER_TORUS)
    z = first_hint (hints, z, true, z);
  else if (main->kind == CARRIER_SPHERE || main->kind == CARRIER_FREEFORM)
    z = first_hint (hints, vec3 (0, 0, 0), false, own->z);
  return placement_from_axes (origin, z, first_hint (hints, z, false, own->x));
}

static bool
holds_first_body (const Definition *definition, uint32_t pair)
{
  const uint32_t *faces = DEF_PAIR (definition, pair)->faces;
  return DEF_FACE (definition, faces[0])->body == 0 || DEF_FACE (definition, faces[1])->body == 0;
}

static bool
is_paired (const Match *match, const Contacts *contacts, FaceRef face)
{
  for (guint i = 0; i < 2 * match->definition->pairs->len; i++)
    if (match->members.contacts[i / 2] != NO_INDEX
        && face_ref_equal (contacts->items[match->members.contacts[i / 2]].faces[i % 2], face))
      return true;
  return false;
}

/* A definition may name a face without asking it to mate, as with a groove's floor that could have clearance.
 * Where it does mate, it holds. */
static void
add_unasked_contacts (const Match *match, const Contacts *contacts, GArray *indices)
{
  for (guint body = 1; match->members.parts[0] != NO_INDEX && body < match->definition->bodies->len; body++)
    {
      Range range = match->members.parts[body] != NO_INDEX
                        ? contacts_between (contacts, match->members.parts[0], match->members.parts[body])
                        : (Range){ 0, 0 };
      for (uint32_t i = range.first; i < range.first + range.count; i++)
        {
          const FaceRef *faces = contacts->items[i].faces;
          if ((match_uses_face (match, faces[0]) && !is_paired (match, contacts, faces[0]))
              || (match_uses_face (match, faces[1]) && !is_paired (match, contacts, faces[1])))
            g_array_append_val (indices, i);
        }
    }
}

Mobility
match_derived_mobility (const Match *match, const Contacts *contacts, uint32_t pair)
{
  g_autoptr (GArray) indices = g_array_new (FALSE, FALSE, sizeof (uint32_t));

  for (uint32_t i = 0; i < match->definition->pairs->len; i++)
    if (match->members.contacts[i] != NO_INDEX
        && (pair == NO_INDEX ? holds_first_body (match->definition, i) : i == pair))
      g_array_append_val (indices, match->members.contacts[i]);
  if (pair == NO_INDEX)
    add_unasked_contacts (match, contacts, indices);
  return contacts_mobility (contacts, (const uint32_t *) indices->data, indices->len, &match->frame);
}

Mobility
match_pair_mobility (const Match *match, const Contacts *contacts, guint pair)
{
  const DefMotion *motion = &DEF_PAIR (match->definition, pair)->motion;
  Mobility derived = match_derived_mobility (match, contacts, pair);

  return motion->edited ? mobility_from_twists (motion->twist.rows, motion->twist.count, derived.scale)
                        : derived;
}

/* An edited pair takes the place of its contact in Whitney's union. */
Mobility
match_local_mobility (const Match *match, const Contacts *contacts)
{
  const Definition *definition = match->definition;
  Mobility derived = match_derived_mobility (match, contacts, NO_INDEX);
  bool any_edited = false;

  if (definition->motion.edited)
    return mobility_from_twists (definition->motion.twist.rows, definition->motion.twist.count,
                                 derived.scale);
  for (guint i = 0; i < definition->pairs->len; i++)
    any_edited = any_edited || DEF_PAIR (definition, i)->motion.edited;
  if (!any_edited)
    return derived;

  g_autoptr (GArray) wrenches = g_array_new (FALSE, FALSE, sizeof (Screw));
  for (guint i = 0; i < definition->pairs->len; i++)
    if (match->members.contacts[i] != NO_INDEX && holds_first_body (definition, i))
      {
        Mobility pair = match_pair_mobility (match, contacts, i);
        g_array_append_vals (wrenches, pair.wrench.rows, pair.wrench.count);
      }
  return mobility_from_wrenches ((const Screw *) wrenches->data, wrenches->len, derived.scale);
}

void
match_finish (Match *match, const Algebra *algebra, const Contacts *contacts)
{
  match->frame = feature_frame (match, contacts);

  Mobility local = match_local_mobility (match, contacts);
  match->mobility = mobility_place (&local, &match->frame);
  for (guint row = 0; row < 6; row++)
    {
      match->limits[row][0] = -INFINITY;
      match->limits[row][1] = INFINITY;
      /* Limits go by row, so they mean nothing for a match that moves otherwise than its example. */
      if (row < local.twist.count && local.twist.count == match->definition->motion.twist.count)
        algebra_limits (algebra, row, match->members.values, match->limits[row]);
    }
}

bool
match_dimension (const Match *match, const Contacts *contacts, Item item, Dimension *dimension)
{
  Subject subject;

  if (!match_subject (match, contacts, item, &subject))
    return false;
  if (item.kind == ITEM_PARAMETER)
    return parameter_measure (DEF_PARAMETER (match->definition, item.index)->kind, &subject, dimension);
  return item.kind == ITEM_CONSTRAINT
         && constraint_fits (DEF_CONSTRAINT (match->definition, item.index)->kind, &subject, dimension);
}

bool
match_has_contact (const Match *match, const Contacts *contacts, uint32_t contact)
{
  for (guint pair = 0; contact != NO_INDEX && pair < match->definition->pairs->len; pair++)
    if (match->members.contacts[pair] != NO_INDEX
        && contacts->items[match->members.contacts[pair]].leader == contacts->items[contact].leader)
      return true;
  return false;
}

Box
match_box (const Match *match, const Contacts *contacts)
{
  Box box = box_empty ();

  for (guint i = 0; i < match->definition->pairs->len; i++)
    {
      const Contact *contact =
          match->members.contacts[i] != NO_INDEX ? &contacts->items[match->members.contacts[i]] : NULL;
      for (uint32_t k = 0; contact != NULL && k < contact->n_samples; k++)
        box = box_add_point (box, contact_sample (contacts->model, contact, k));
    }
  return box;
}

PlacedLoad
match_load (const Match *match, guint index)
{
  const DefLoad *load = DEF_LOAD (match->definition, index);
  PlacedLoad placed = { placement_point (&match->frame, load->point),
                        placement_direction (&match->frame, load->force),
                        placement_direction (&match->frame, load->moment) };
  Screw wrench = screw_through (placed.point, placed.force);

  wrench.moment = vec3_add (wrench.moment, placed.moment);
  placed.carried = screws_contain (&match->mobility.wrench, wrench, match->mobility.scale);
  return placed;
}
