#include "core/adapt/editing.h"

typedef struct
{
  const AdaptPlan *plan;
  const bool *done;
  Script *script;
  uint32_t part;
  Vec3 offset; /* by which the whole part has moved on its link so far */
} Writing;

/* Takes an operation in the world into the frame of the part's shape. */
static void
add_operation (Writing *writing, EditOperation operation)
{
  Placement back =
      placement_inverse (&writing->plan->correspondence->candidate->model->parts[writing->part].placement);

  operation.part = writing->script->parts->len;
  operation.from = placement_point (&back, vec3_sub (operation.from, writing->offset));
  operation.to = placement_point (&back, vec3_sub (operation.to, writing->offset));
  operation.direction = placement_direction (&back, operation.direction);
  g_array_append_val (writing->script->operations, operation);
}

static void
add_operations (Writing *writing, EditKind first, EditKind last)
{
  const GArray *operations = writing->plan->recipe->operations;

  for (guint i = 0; i < operations->len; i++)
    {
      const EditOperation *operation = &g_array_index (operations, EditOperation, i);
      if (operation->part == writing->part && writing->done[operation->step] && operation->kind >= first
          && operation->kind <= last)
        add_operation (writing, *operation);
    }
}

/* A part that lies wholly beyond a stretch is only placed anew, which is how screws follow their holes. */
static void
add_stretches (Writing *writing)
{
  const AdaptPlan *plan = writing->plan;
  const KinematicGraph *graph = plan->correspondence->candidate;

  for (guint i = 0; i < plan->recipe->stretches->len; i++)
    {
      const Stretch *stretch = &g_array_index (plan->recipe->stretches, Stretch, i);
      if (stretch->link != graph->link_of_part[writing->part] || !writing->done[stretch->step])
        continue;

      Interval extent = part_extent (graph->model, writing->part, stretch->direction);
      if (extent.low >= vec3_dot (stretch->to, stretch->direction))
        writing->offset = vec3_step (writing->offset, stretch->direction, stretch->amount);
      else if (extent.high > vec3_dot (stretch->from, stretch->direction))
        add_operation (writing, (EditOperation){
                                    EDIT_STRETCH, stretch->step, 0,
                                    plan_stretch_point (plan, writing->done, i, stretch->link, stretch->from),
                                    plan_stretch_point (plan, writing->done, i, stretch->link, stretch->to),
                                    stretch->direction, stretch->amount });
    }
}

static void
add_part (Script *script, EditSource source, const Model *model, uint32_t part, Vec3 offset,
          const Placement *pose)
{
  Placement placement = model->parts[part].placement;

  placement.origin = vec3_add (placement.origin, offset);
  g_array_append_vals (
      script->parts,
      &(EditPart){ source, part, model_shape (model, part)->volume, placement_compose (pose, &placement) },
      1);
}

static void
add_own_part (Writing *writing, const Placement *poses)
{
  const Recipe *recipe = writing->plan->recipe;
  const KinematicGraph *graph = writing->plan->correspondence->candidate;

  for (guint i = 0; i < recipe->removals->len; i++)
    if (g_array_index (recipe->removals, Removal, i).part == writing->part
        && writing->done[g_array_index (recipe->removals, Removal, i).step])
      return;
  add_operations (writing, EDIT_REMOVE, EDIT_REMOVE);
  add_stretches (writing);
  for (guint i = 0; i < recipe->part_shifts->len; i++)
    {
      const Shift *shift = &g_array_index (recipe->part_shifts, Shift, i);
      if (shift->item == writing->part && writing->done[shift->step])
        writing->offset = vec3_add (writing->offset, shift->shift);
    }
  add_operations (writing, EDIT_SHIFT, EDIT_GROW);
  add_operations (writing, EDIT_ADD, EDIT_CUT);
  add_part (writing->script, SOURCE_CANDIDATE, graph->model, writing->part, writing->offset,
            &poses[graph->link_of_part[writing->part]]);
}

Script
script_new (const AdaptPlan *plan, const bool *done, const Placement *poses)
{
  const KinematicGraph *query = plan->correspondence->query, *candidate = plan->correspondence->candidate;
  Script script = { g_array_new (FALSE, FALSE, sizeof (EditPart)),
                    g_array_new (FALSE, FALSE, sizeof (EditOperation)) };

  for (uint32_t i = 0; i < candidate->model->n_parts; i++)
    add_own_part (&(Writing){ plan, done, &script, i }, poses);
  for (uint32_t i = 0; i < query->model->n_parts; i++)
    {
      uint32_t link = candidate->links->len + query->link_of_part[i];
      if (planned_link_exists (plan, done, link))
        add_part (&script, SOURCE_QUERY, query->model, i, vec3 (0, 0, 0), &poses[link]);
    }
  return script;
}

void
script_clear (Script *script)
{
  g_clear_pointer (&script->parts, g_array_unref);
  g_clear_pointer (&script->operations, g_array_unref);
}
