#include "core/feature/match/binding.h"

#include "core/geometry/tolerances.h"

#include <string.h>

/* More ways than this to choose a parameter's loose faces are ambiguous without looking. */
#define MOST_LOOSE_CHOICES 4096

static gpointer
unbound (guint count, gsize size)
{
  return memset (g_malloc ((count + 1) * size), 0xff, (count + 1) * size);
}

Match *
match_new (const Definition *definition)
{
  Match *match = g_new0 (Match, 1);

  match->definition = definition;
  match->members.parts = unbound (definition->bodies->len, sizeof (uint32_t));
  match->members.faces = unbound (definition->faces->len, sizeof (FaceRef));
  match->members.contacts = unbound (definition->pairs->len, sizeof (uint32_t));
  match->members.values = g_new0 (double, definition->parameters->len + 1);
  match->members.quantities = g_new0 (Quantity, definition->parameters->len + 1);
  match->frame = placement_identity ();
  match->within = NO_INDEX;
  return match;
}

Match *
match_copy (const Match *match)
{
  const Definition *definition = match->definition;
  Match *copy = g_memdup2 (match, sizeof (Match));

  copy->members.parts = g_memdup2 (match->members.parts, (definition->bodies->len + 1) * sizeof (uint32_t));
  copy->members.faces = g_memdup2 (match->members.faces, (definition->faces->len + 1) * sizeof (FaceRef));
  copy->members.contacts =
      g_memdup2 (match->members.contacts, (definition->pairs->len + 1) * sizeof (uint32_t));
  copy->members.values =
      g_memdup2 (match->members.values, (definition->parameters->len + 1) * sizeof (double));
  copy->members.quantities =
      g_memdup2 (match->members.quantities, (definition->parameters->len + 1) * sizeof (Quantity));
  return copy;
}

void
match_free (Match *match)
{
  if (match == NULL)
    return;
  g_free (match->members.parts);
  g_free (match->members.faces);
  g_free (match->members.contacts);
  g_free (match->members.values);
  g_free (match->members.quantities);
  g_free (match);
}

void
match_bind_part (Match *match, guint body, uint32_t part)
{
  match->members.parts[body] = part;
}

void
match_bind_face (Match *match, guint index, FaceRef face)
{
  match->members.faces[index] = face;
}

void
match_bind_contact (Match *match, guint pair, uint32_t contact)
{
  match->members.contacts[pair] = contact;
}

bool
match_uses_face (const Match *match, FaceRef face)
{
  for (guint i = 0; i < match->definition->faces->len; i++)
    if (face_ref_equal (match->members.faces[i], face))
      return true;
  return false;
}

bool
match_subject (const Match *match, const Contacts *contacts, Item item, Subject *subject)
{
  uint32_t faces[MOST_ITEM_FACES];
  bool bound = true;

  *subject = (Subject){ contacts,
                        { NO_FACE, NO_FACE, NO_FACE },
                        definition_item_faces (match->definition, item, faces),
                        match->members.contacts,
                        match->definition->pairs->len };
  for (guint i = 0; i < subject->n_faces; i++)
    {
      subject->faces[i] = match->members.faces[faces[i]];
      bound = bound && subject->faces[i].part != NO_INDEX;
    }
  return bound;
}

bool
face_has_kind (const DefFace *wanted, const Model *model, FaceRef face)
{
  return model_face (model, face)->carrier.kind == wanted->kind;
}

bool
face_has_sense (const DefFace *wanted, const Model *model, FaceRef face)
{
  return wanted->sense == SENSE_ANY || wanted->kind == CARRIER_PLANE || wanted->kind == CARRIER_FREEFORM
         || (wanted->sense == SENSE_HOLLOW) == (model_face (model, face)->carrier.hollow != 0);
}

bool
match_breaks (const Match *match, const Contacts *contacts, Item item)
{
  if (item.kind == ITEM_RELATION)
    {
      const DefRelation *relation = DEF_RELATION (match->definition, item.index);
      FaceRef a = match->members.faces[relation->faces[0]], b = match->members.faces[relation->faces[1]];
      return a.part != NO_INDEX && b.part != NO_INDEX
             && !neighbourhood_relates (contacts_neighbourhood (contacts), a, b, relation->convexity);
    }

  Subject subject;
  if (!match_subject (match, contacts, item, &subject))
    return false;

  const DefConstraint *constraint = DEF_CONSTRAINT (match->definition, item.index);
  return !constraint_holds (constraint->kind, constraint->value, &subject);
}

/* The free neighbours of the matched faces that could play a loose face. One of no known body goes with
 * `part`. */
static GArray *
loose_candidates (const Match *match, const Plan *plan, const Contacts *contacts, uint32_t loose,
                  uint32_t part)
{
  const DefFace *wanted = DEF_FACE (match->definition, loose);
  GArray *candidates = g_array_new (FALSE, FALSE, sizeof (FaceRef));

  if (wanted->body != NO_INDEX)
    part = match->members.parts[wanted->body];
  for (guint i = 0; i < match->definition->faces->len; i++)
    {
      FaceRef from = match->members.faces[i];
      if (plan->loose[i] || from.part == NO_INDEX || (part != NO_INDEX && from.part != part))
        continue;

      const GArray *neighbours = neighbourhood_of (contacts_neighbourhood (contacts), from);
      for (guint k = 0; k < neighbours->len; k++)
        {
          FaceRef face = { from.part, g_array_index (neighbours, Neighbour, k).face };
          if (face_has_kind (wanted, contacts->model, face) && face_has_sense (wanted, contacts->model, face)
              && !match_uses_face (match, face))
            g_array_append_val (candidates, face);
        }
    }
  return candidates;
}

/* Tries every choice for the unbound faces. Unless all that can be measured agree, the value stays open. */
static double
measure_choices (ParameterKind kind, Subject *subject, const GPtrArray *choices)
{
  Subject trial = *subject;
  gsize total = 1;
  double value = NAN;

  for (guint i = 0; i < choices->len; i++)
    total *= ((GArray *) choices->pdata[i])->len;
  for (gsize choice = 0; total <= MOST_LOOSE_CHOICES && choice < total; choice++)
    {
      Dimension dimension;
      bool distinct = true;

      for (gsize i = 0, rest = choice; i < choices->len; i++)
        {
          const GArray *faces = choices->pdata[i];
          trial.faces[i] = g_array_index (faces, FaceRef, rest % faces->len);
          rest /= faces->len;
          for (gsize k = 0; k < i; k++)
            distinct = distinct && !face_ref_equal (trial.faces[i], trial.faces[k]);
        }
      if (!distinct || !parameter_measure (kind, &trial, &dimension))
        continue;
      if (fabs (dimension.value - value) > LENGTH_EPSILON)
        return NAN;
      if (isnan (value))
        *subject = trial;
      value = dimension.value;
    }
  return value;
}

static double
measure_parameter (Match *match, const Plan *plan, const Contacts *contacts, uint32_t index)
{
  const DefParameter *parameter = DEF_PARAMETER (match->definition, index);
  Subject subject;
  Dimension dimension;

  if (match_subject (match, contacts, (Item){ ITEM_PARAMETER, index }, &subject))
    return parameter_measure (parameter->kind, &subject, &dimension) ? dimension.value : NAN;

  g_autoptr (GPtrArray) choices = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  uint32_t part = MIN (MIN (subject.faces[0].part, subject.faces[1].part), subject.faces[2].part);
  for (guint i = 0; i < subject.n_faces; i++)
    if (subject.faces[i].part != NO_INDEX)
      g_ptr_array_add (
          choices, g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (FaceRef)), &subject.faces[i], 1));
    else if (plan->loose[parameter->faces[i]])
      g_ptr_array_add (choices, loose_candidates (match, plan, contacts, parameter->faces[i], part));
    else
      return NAN;

  double value = measure_choices (parameter->kind, &subject, choices);
  for (guint i = 0; !isnan (value) && i < subject.n_faces; i++)
    match->members.faces[parameter->faces[i]] = subject.faces[i];
  return value;
}

void
match_measure (Match *match, const Plan *plan, const Contacts *contacts)
{
  for (uint32_t i = 0; i < match->definition->parameters->len; i++)
    {
      match->members.values[i] = measure_parameter (match, plan, contacts, i);
      match->members.quantities[i] = algebra_scope (plan->algebra)->quantities[i];
    }
  algebra_derive (plan->algebra, match->members.values);
}
