#include "core/motion/ties.h"

#include "core/base/parallel.h"
#include "core/screw/contact-screws.h"
#include "core/shape/fastener.h"

typedef struct
{
  const Mechanism *mechanism;
  GArray *ties;
  FastenerShape *shapes;
  bool *is_fastener; /* for each part */
} Work;

static void
study_shape (guint index, gpointer data)
{
  Work *work = data;
  work->shapes[index] = fastener_shape (&work->mechanism->contacts->model->shapes[index]);
}

static void
find_fasteners (Work *work, GCancellable *cancellable)
{
  const Model *model = work->mechanism->contacts->model;

  parallel_for (model->n_shapes, study_shape, work, cancellable);
  for (uint32_t i = 0; i < model->n_parts; i++)
    work->is_fastener[i] = fastener_fits (&work->shapes[model->parts[i].shape], model->parts[i].name);
}

/* A fastener grips with its thread and under its head, not where its side happens to touch. */
static bool
fastener_grips (const Work *work, const Contact *contact, int side)
{
  const Model *model = work->mechanism->contacts->model;
  FaceRef face = contact->faces[side];
  const Carrier *own = &model_face (model, face)->carrier;
  const Axis *axis = &work->shapes[model->parts[face.part].shape].axis;

  return work->is_fastener[face.part] && contact->kind == CONTACT_AREA
         && (own->kind == CARRIER_FREEFORM || directions_parallel (own->axis, axis->direction));
}

/* A component that is the whole model leaves nothing to move against. */
static bool
share_component (const Model *model, const uint32_t parts[2])
{
  uint32_t component = model->parts[parts[0]].component;
  return component == model->parts[parts[1]].component
         && model->nodes[component].parts.count < model->n_parts;
}

static Hold
assumed_hold (const Work *work, const Tie *tie)
{
  const Contacts *contacts = work->mechanism->contacts;
  const bool *assumes = work->mechanism->choices->assumes;
  Hold hold = HOLD_NONE;

  if (assumes[ASSUME_COMPONENTS] && tie->contacts->len > 0 && share_component (contacts->model, tie->parts))
    return HOLD_COMPONENT;
  for (guint i = 0; i < tie->contacts->len; i++)
    {
      const Contact *contact = &contacts->items[g_array_index (tie->contacts, uint32_t, i)];
      if (fastener_grips (work, contact, 0) || fastener_grips (work, contact, 1))
        hold = assumes[ASSUME_FASTENERS] ? HOLD_FASTENER : hold;
      else if (assumes[ASSUME_INTERFERENCE] && contact->fit == FIT_INTERFERENCE && hold == HOLD_NONE)
        hold = HOLD_INTERFERENCE;
    }
  return hold;
}

static void
study_pair (guint index, gpointer data)
{
  Work *work = data;
  Tie *tie = TIE (work->ties, index);
  Mobility own = contacts_mobility (work->mechanism->contacts, (const uint32_t *) tie->contacts->data,
                                    tie->contacts->len, NULL);

  if (!tie->is_chosen)
    tie->mobility = own;
  if (tie->hold == HOLD_NONE && !tie->kept_apart && own.twist.count > 0)
    tie->hold = assumed_hold (work, tie);
  *MECHANISM_PAIR (work->mechanism, index) =
      (KinematicPair){ { tie->parts[0], tie->parts[1] }, own, joint_kind_of (&own), tie->hold, NO_INDEX };
}

static Tie *
add_tie (GArray *ties, const uint32_t parts[2], uint32_t pair, Range contacts)
{
  Tie tie = { { MIN (parts[0], parts[1]), MAX (parts[0], parts[1]) },
              pair,
              g_array_new (FALSE, FALSE, sizeof (uint32_t)) };

  for (uint32_t i = contacts.first; i < contacts.first + contacts.count; i++)
    g_array_append_val (tie.contacts, i);
  g_array_append_val (ties, tie);
  return TIE (ties, ties->len - 1);
}

static Tie *
tie_between (GArray *ties, const uint32_t parts[2])
{
  for (guint i = 0; i < ties->len; i++)
    if (TIE (ties, i)->parts[0] == MIN (parts[0], parts[1])
        && TIE (ties, i)->parts[1] == MAX (parts[0], parts[1]))
      return TIE (ties, i);
  return add_tie (ties, parts, NO_INDEX, (Range){ 0, 0 });
}

static void
apply_choice (const Contacts *contacts, Tie *tie, const Choice *choice, const ChoiceTarget *target)
{
  if (choice->kind == CHOICE_IGNORE)
    {
      for (guint i = tie->contacts->len; i-- > 0;)
        if (target->contact == NO_INDEX || g_array_index (tie->contacts, uint32_t, i) == target->contact)
          g_array_remove_index (tie->contacts, i);
      return;
    }

  bool locks = choice->kind == CHOICE_LOCK || (choice->kind == CHOICE_TYPE && choice->type == JOINT_RIGID);
  tie->hold = locks ? HOLD_LOCKED : HOLD_NONE;
  tie->kept_apart = !locks;
  tie->is_chosen = choice->kind == CHOICE_TYPE && !locks;
  if (tie->is_chosen)
    tie->mobility = chosen_mobility (contacts, tie->parts[0], tie->parts[1], choice->type, choice->axis);
}

static void
tie_clear (gpointer tie)
{
  g_array_unref (((Tie *) tie)->contacts);
}

GArray *
ties_find (Mechanism *mechanism, uint32_t *ground, GCancellable *cancellable)
{
  const Contacts *contacts = mechanism->contacts;
  GArray *ties = g_array_new (FALSE, FALSE, sizeof (Tie));
  g_autofree FastenerShape *shapes = g_new0 (FastenerShape, contacts->model->n_shapes + 1);
  g_autofree bool *is_fastener = g_new0 (bool, contacts->model->n_parts + 1);
  Work work = { mechanism, ties, shapes, is_fastener };

  g_array_set_clear_func (ties, tie_clear);
  for (uint32_t i = 0; i < contacts->n_pairs; i++)
    add_tie (ties, contacts->pairs[i].parts, i, contacts->pairs[i].contacts);

  g_autoptr (PartsList) list = mechanism->choices->items->len > 0 ? parts_list_new (contacts->model) : NULL;
  *ground = NO_INDEX;
  for (guint i = 0; i < mechanism->choices->items->len; i++)
    {
      const Choice *choice = &g_array_index (mechanism->choices->items, Choice, i);
      ChoiceTarget target;
      bool fits = choice_resolve_listed (choice, contacts, list, &target);

      g_array_append_val (mechanism->targets, target);
      if (!fits)
        g_array_append_val (mechanism->lost_choices, i);
      else if (choice->kind == CHOICE_GROUND)
        *ground = target.parts[0];
      else
        apply_choice (contacts, tie_between (ties, target.parts), choice, &target);
    }
  find_fasteners (&work, cancellable);
  g_array_set_size (mechanism->pairs, contacts->n_pairs);
  parallel_for (contacts->n_pairs, study_pair, &work, cancellable);
  return ties;
}

bool
tie_has_pin_in_slot (const Contacts *contacts, const Tie *tie, uint32_t part)
{
  for (guint i = 0; i < tie->contacts->len; i++)
    {
      const Contact *contact = &contacts->items[g_array_index (tie->contacts, uint32_t, i)];
      FaceRef own = contact_own_face (contact, part), other = contact_other_face (contact, part);

      if (contact->kind != CONTACT_AREA
          && model_face (contacts->model, own)->carrier.kind
                 > model_face (contacts->model, other)->carrier.kind)
        return true;
    }
  return false;
}
