/* Cutting and adding the interfaces of new joints (Pan, Gao and Chen, section 6.1). Where they go follows
 * from the query's layout, and how high from the candidate's outline: the face that corresponds to the
 * query's seat. */
#include "core/adapt/channel.h"
#include "core/adapt/island.h"
#include "core/base/disjoint-sets.h"
#include "core/geometry/tolerances.h"

#include <glib/gi18n.h>

#define RING_POINTS 12

/* The wall that a new hole or pin needs round it, and that of a new boss and lug, as shares of its radius. A
 * boss that was flush with its lug would give the Boolean two faces on one surface. */
#define NEEDED_WALL_SHARE 0.3
#define BOSS_WALL_SHARE 1.0
#define LUG_WALL_SHARE 1.3

/* A hole goes right through, unless the link is this many times as thick as the query's hole is deep. */
#define THROUGH_FACTOR 3

/* One side of a new joint. */
typedef struct
{
  uint32_t link;   /* of the query */
  bool is_matched; /* else the link is copied, interface and all, and the rest is not set */
  const Interface *reused;
  bool is_seated, is_round, is_channel, needs_lug;
  FaceRef face;   /* that it stands on */
  Vec3 seat, out; /* on that face, and towards the other link; in the candidate's world, once stretched */
  Vec3 lug_root;  /* where a lug meets the link */
  Vec3 query_seat, query_out;
  double radius, thickness; /* a channel's radius is half its width */
  Channel channel;
  double gap; /* to the other link, which a boss fills */
} Side;

typedef struct
{
  uint32_t joint;
  Side sides[2];
} Mate;

static bool
ring_is_held (const AdaptPlan *plan, FaceRef face, Vec3 centre, Vec3 axis, double radius, bool is_hollow)
{
  Placement frame = placement_from_axes (centre, axis, vec3_perpendicular (axis));

  for (int i = 0; i < RING_POINTS && is_hollow; i++)
    {
      double angle = 2 * G_PI * i / RING_POINTS;
      if (face_holds (plan, face, NULL,
                      placement_point (&frame, vec3 (radius * cos (angle), radius * sin (angle), 0)), 0))
        return true;
    }
  return !is_hollow && face_holds (plan, face, NULL, centre, radius);
}

/* Of the flat faces that look along `out` and lie over or under `point`, the nearest that is at least `least`
 * along `out` from it. Gives that distance, or infinity. */
static double
find_level (const AdaptPlan *plan, uint32_t link, Vec3 point, Vec3 out, double least, double ring,
            FaceRef *found)
{
  const KinematicGraph *graph = plan->correspondence->candidate;
  const GArray *parts = GRAPH_LINK (graph, link)->parts;
  double nearest = INFINITY;

  for (guint i = 0; i < parts->len; i++)
    for (FaceRef face = { INDEX_AT (parts, i), 0 };
         face.face < model_shape (graph->model, face.part)->n_faces; face.face++)
      {
        Carrier carrier = model_carrier (graph->model, face);
        double height = vec3_dot (vec3_sub (carrier.origin, point), out);

        if (carrier.kind == CARRIER_PLANE && vec3_angle (carrier.axis, out) < CONTACT_ANGLE && height >= least
            && fabs (height) < fabs (nearest) && !plan_removes_face (plan, face)
            && ring_is_held (plan, face, point, out, ring, ring > 0))
          {
            nearest = height;
            *found = face;
          }
      }
  return nearest;
}

/* Walks from the wanted place towards the middle of the link, until it is over material. */
static void
find_seat (const AdaptPlan *plan, uint32_t link, Side *side)
{
  const GraphLink *holder = GRAPH_LINK (plan->correspondence->candidate, link);
  Vec3 inward = vec3_reject (vec3_sub (plan_stretched (plan, link, holder->centre), side->seat), side->out);
  int n_steps = (int) fmin (vec3_length (inward) / (side->radius / 4), 400) + 1;
  FaceRef under;

  for (int i = 0; i <= n_steps && !side->is_seated; i++)
    {
      Vec3 point = vec3_step (side->seat, inward, (double) i / n_steps);
      double height = find_level (plan, link, point, side->out, -INFINITY, 0, &side->face);

      if (isinf (height))
        continue;
      side->is_seated = true;
      side->seat = vec3_step (side->seat, side->out, height);
      side->lug_root = vec3_step (point, side->out, height);
      side->thickness =
          find_level (plan, link, side->lug_root, vec3_negate (side->out), LENGTH_EPSILON, 0, &under);
      side->needs_lug = !ring_is_held (plan, side->face, side->seat, side->out,
                                       (1 + NEEDED_WALL_SHARE) * side->radius, false);
    }
}

/* Round the old hole or pin, which is still where it was modelled but for the stretches. */
static void
find_reused_seat (const AdaptPlan *plan, uint32_t link, Side *side)
{
  const KinematicGraph *graph = plan->correspondence->candidate;
  const GraphJoint *old = GRAPH_JOINT (graph, side->reused->candidate_joint);
  Vec3 point = plan_stretched (plan, link, old->origin);
  double ring = (1 + NEEDED_WALL_SHARE) * joint_side_radius (graph, old, link);

  point = vec3_step (point, side->out, vec3_dot (vec3_sub (side->seat, point), side->out));

  double height = find_level (plan, link, point, side->out, -INFINITY, ring, &side->face);
  side->is_seated = isfinite (height);
  side->seat = vec3_step (side->seat, side->out, side->is_seated ? height : 0);
}

static Side
find_side (const AdaptPlan *plan, uint32_t index, uint32_t link)
{
  const KinematicGraph *query = plan->correspondence->query;
  const GraphJoint *joint = GRAPH_JOINT (query, index);
  uint32_t partner = plan->correspondence->candidate_link[link];
  Side side = { link, partner != NO_INDEX, plan_reused_interface (plan, link, index) };

  side.query_out = vec3_scale (joint->axis, joint_facing (query, joint, link, &side.query_seat));
  side.radius = joint_side_radius (query, joint, link);
  side.is_channel = channel_find (query, joint, link, &side.channel);
  if (side.is_channel)
    {
      side.query_out = side.channel.out;
      side.query_seat = side.channel.mouth;
      side.radius = side.channel.width / 2;
    }
  side.seat = placement_point (&plan->recipe->placements[link], side.query_seat);
  side.out = placement_direction (&plan->recipe->placements[link], side.query_out);
  side.is_round = side.radius > 0 && (joint_type_is_pivot (joint->type) || joint->type == JOINT_PIN_SLOT);
  if (side.reused != NULL)
    find_reused_seat (plan, partner, &side);
  else if (side.is_matched && (side.is_round || side.is_channel))
    find_seat (plan, partner, &side);
  return side;
}

/* How far the query's layers must move along `up`, a direction of the query, to meet this seat. */
static double
lift_at (const AdaptPlan *plan, const Side *side, Vec3 up)
{
  return vec3_dot (side->seat, placement_direction (&plan->recipe->placements[side->link], up))
         - vec3_dot (side->query_seat, up);
}

/* New links that are joined to each other keep their layers, so they rise together. */
static DisjointSets *
group_new_links (const AdaptPlan *plan)
{
  const KinematicGraph *query = plan->correspondence->query;
  const uint32_t *partners = plan->correspondence->candidate_link;
  DisjointSets *groups = disjoint_sets_new (query->links->len);

  for (guint i = 0; i < query->joints->len; i++)
    {
      const uint32_t *ends = GRAPH_JOINT (query, i)->links;

      if (partners[ends[0]] == NO_INDEX && partners[ends[1]] == NO_INDEX)
        disjoint_sets_merge (groups, ends[0], ends[1]);
    }
  return groups;
}

/* How far the group of `link` must rise along `up` to clear the highest of its seats. */
static double
highest_lift (const AdaptPlan *plan, const GArray *mates, DisjointSets *groups, uint32_t link, Vec3 up)
{
  double highest = -INFINITY;

  for (guint i = 0; i < mates->len; i++)
    for (int side = 0; side < 2; side++)
      {
        const Side *sides = g_array_index (mates, Mate, i).sides;

        if (sides[side].is_seated && disjoint_sets_together (groups, sides[1 - side].link, link)
            && vec3_angle (sides[side].query_out, up) < CONTACT_ANGLE)
          highest = fmax (highest, lift_at (plan, &sides[side], up));
      }
  return highest;
}

/* A group rests on the highest of its seats, and bosses make up the others. */
static void
find_gaps (const AdaptPlan *plan, GArray *mates)
{
  g_autoptr (DisjointSets) groups = group_new_links (plan);

  for (guint i = 0; i < mates->len; i++)
    for (int side = 0; side < 2; side++)
      {
        Mate *mate = &g_array_index (mates, Mate, i);
        Side *own = &mate->sides[side];
        const Side *across = &mate->sides[1 - side];
        const GraphJoint *joint = GRAPH_JOINT (plan->correspondence->query, mate->joint);
        double lift = lift_at (plan, own, own->query_out);

        if (own->is_seated && across->is_seated && own->link == joint->links[joint->inner])
          own->gap = lift_at (plan, across, own->query_out) - lift;
        if (own->is_seated && !across->is_matched)
          own->gap = fmax (own->gap, highest_lift (plan, mates, groups, across->link, own->query_out) - lift);
      }
}

static void
add_tool (AdaptPlan *plan, EditKind kind, const Side *side, const Vec3 ends[2], double radius,
          Interval heights)
{
  EditOperation tool = { kind, .part = side->face.part, .direction = side->out, .radius = radius,
                         .amount = heights.high - heights.low };

  tool.from = vec3_step (ends[0], side->out, heights.low);
  tool.to = vec3_step (ends[1], side->out, heights.low);
  plan_add_operation (plan, tool, NULL);
}

/* A lug reaches into its link, so holes that it covers are drilled again. False if one of them is changing.
 */
static bool
add_lug (AdaptPlan *plan, const Side *side, double radius)
{
  const Model *model = plan->correspondence->candidate->model;
  uint32_t link = plan->correspondence->candidate_link[side->link];
  Interval heights = { -side->thickness, 0 };

  add_tool (plan, EDIT_ADD, side, (Vec3[]){ side->seat, side->lug_root }, radius, heights);
  for (FaceRef face = { side->face.part, 0 }; face.face < model_shape (model, face.part)->n_faces;
       face.face++)
    {
      Carrier hole = model_carrier (model, face);
      Vec3 centre = placement_point (&model->parts[face.part].placement, model_face (model, face)->centroid);
      Vec3 arm = vec3_reject (vec3_sub (plan_stretched (plan, link, centre), side->lug_root), side->out);
      Vec3 at = vec3_add (side->lug_root, arm);

      if (hole.kind != CARRIER_CYLINDER || !hole.hollow || vec3_length (arm) > radius + hole.radius
          || plan_removes_face (plan, face))
        continue;
      if (plan_edits_face (plan, EDIT_SHIFT, face) || plan_edits_face (plan, EDIT_GROW, face)
          || !directions_parallel (hole.axis, side->out)
          || vec3_length (carrier_radial (&hole, centre)) > WIDEST_HEALED_GAP)
        return false;

      Interval depth = face_extent (model, face, side->out);
      double level = vec3_dot (side->seat, side->out);
      add_tool (plan, EDIT_CUT, side, (Vec3[]){ at, at }, hole.radius,
                (Interval){ depth.low - level, fmax (depth.high - level, 0) });
    }
  return isfinite (side->thickness);
}

/* Where the slider must ride higher, its channel is the shallower for it. */
static const char *
cut_channel (AdaptPlan *plan, const GraphJoint *joint, const Side *side)
{
  Vec3 way = placement_direction (&plan->recipe->placements[side->link], joint->slide);
  Vec3 ends[2] = { vec3_step (side->seat, way, side->channel.run.low),
                   vec3_step (side->seat, way, side->channel.run.high) };
  double depth = side->channel.depth - side->gap;

  if (!side->is_seated || side->needs_lug)
    return _ ("The link has no flat face there.");
  if (depth < LEAST_WALL || depth > side->thickness - LEAST_WALL)
    return _ ("The link is too thin, or too far from the slider, for a channel.");
  add_tool (plan, EDIT_CUT, side, ends, side->radius, (Interval){ -depth, 0 });
  g_array_index (plan->recipe->operations, EditOperation, plan->recipe->operations->len - 1).is_square = true;
  face_set_add (PLAN_STEP (plan, plan->steps->len - 1)->faces, side->face);
  return NULL;
}

/* Gives why it cannot be done, or NULL. */
static const char *
make_interface (AdaptPlan *plan, const GraphJoint *joint, const Side *side)
{
  const KinematicGraph *query = plan->correspondence->query;
  g_autoptr (GArray) faces = face_set_new ();
  double boss = (1 + BOSS_WALL_SHARE) * side->radius, gap = side->gap > LEAST_CHANGE ? side->gap : 0;
  Vec3 ends[2] = { side->seat, side->seat };

  if (side->is_channel)
    return cut_channel (plan, joint, side);
  if (!side->is_round)
    return joint->type == JOINT_PLANAR ? NULL
                                       : _ ("Only holes, pins, slots and plain channels are cut or added.");
  if (!side->is_seated)
    return side->reused != NULL ? NULL : _ ("The link has no flat face there.");
  if (side->gap < -DEFAULT_CONTACT_TOLERANCE)
    return _ ("The two links lie in the same layer.");
  if (side->needs_lug && !add_lug (plan, side, (1 + LUG_WALL_SHARE) * side->radius))
    return _ ("The link has no material there, and a lug would cover other details.");

  joint_add_locating_faces (query, joint, side->link, faces);

  Interval reach = faces_extent (query->model, faces, side->query_out);
  double top = reach.high - vec3_dot (side->query_seat, side->query_out),
         depth = interval_length (reach) - top;
  if (!graph_joint_is_fixed_on (joint, side->link))
    {
      Interval run = faces_extent (query->model, faces, joint->slide);
      Vec3 way = placement_direction (&plan->recipe->placements[side->link], joint->slide);

      ends[0] = vec3_step (side->seat, way, run.low - vec3_dot (side->query_seat, joint->slide));
      ends[1] = vec3_step (side->seat, way, run.high - vec3_dot (side->query_seat, joint->slide));
    }
  if (gap > 0)
    add_tool (plan, EDIT_ADD, side, ends, boss, (Interval){ 0, gap });
  depth = side->reused != NULL                       ? 0
          : side->thickness < THROUGH_FACTOR * depth ? side->thickness
                                                     : depth + LEAST_WALL;
  if (joint->links[joint->inner] == side->link && (side->reused == NULL || gap > 0))
    add_tool (plan, EDIT_ADD, side, ends, side->radius, (Interval){ gap, gap + top });
  else if (joint->links[joint->inner] != side->link && depth + gap > 0)
    add_tool (plan, EDIT_CUT, side, ends, side->radius, (Interval){ -depth, gap });
  face_set_add (PLAN_STEP (plan, plan->steps->len - 1)->faces, side->face);
  return NULL;
}

static void
describe (const AdaptPlan *plan, AdaptStep *step, const GraphJoint *joint, const Side sides[2])
{
  const char *names[2] = { planned_link (plan, planned_link_of_query (plan, joint->links[0]))->name,
                           planned_link (plan, planned_link_of_query (plan, joint->links[1]))->name };
  GString *text = g_string_new (NULL);

  g_string_printf (text, _ ("Join %s and %s with a %s joint"), names[0], names[1],
                   joint_type_words (joint->type));
  for (int i = 0; i < 2; i++)
    {
      if (sides[i].is_matched && sides[i].is_channel)
        g_string_append_printf (text, _ ("; cut a channel %s wide and %s long in %s"),
                                LENGTH (sides[i].channel.width),
                                LENGTH (interval_length (sides[i].channel.run)), names[i]);
      if (!sides[i].is_matched || !sides[i].is_round)
        continue;
      g_string_append_printf (text,
                              sides[i].reused != NULL ? _ ("; keep the %s of %s for it, on %s")
                              : i == joint->inner     ? _ ("; add a %s of %s to %s")
                                                      : _ ("; cut a %s of %s in %s"),
                              joint_side_label (joint, joint->links[i]), LENGTH (2 * sides[i].radius),
                              names[i]);
      if (sides[i].needs_lug)
        g_string_append (text, _ (", on a new lug"));
      if (sides[i].gap > LEAST_CHANGE)
        g_string_append_printf (text, _ (", with a boss %s high"), LENGTH (sides[i].gap));
    }
  step->text.marked = g_string_free (text, FALSE);
  step->after = joint->radius > 0 ? 2 * joint->radius : NAN;
}

static void
place_frame (const AdaptPlan *plan, const GraphJoint *joint, const Side *side, int index,
             PlannedJoint *planned)
{
  Placement frame = joint_frame (joint);

  planned->links[index] = planned_link_of_query (plan, side->link);
  planned->follows[index] = NO_INDEX;
  if (side->is_matched)
    frame = placement_compose (&plan->recipe->placements[side->link], &frame);
  if (side->is_seated)
    frame.origin = vec3_add (vec3_step (side->seat, side->out, fmax (side->gap, 0)),
                             placement_direction (&plan->recipe->placements[side->link],
                                                  vec3_sub (joint->origin, side->query_seat)));
  if (side->reused != NULL)
    {
      planned->follows[index] = side->reused->candidate_joint;
      planned->places[index] = side->reused->actual.point;
      frame.origin = vec3_step (planned->places[index], side->out,
                                vec3_dot (vec3_sub (frame.origin, planned->places[index]), side->out));
    }
  planned->frames[index] = frame;
}

static void
add_joint (AdaptPlan *plan, const Mate *mate)
{
  const KinematicGraph *query = plan->correspondence->query;
  const GraphJoint *joint = GRAPH_JOINT (query, mate->joint);
  PlannedJoint planned = { .type = joint->type,
                           .query_joint = mate->joint,
                           .candidate_joint = NO_INDEX,
                           .step = plan->steps->len,
                           .inner = joint->inner };
  AdaptStep *step = plan_begin_step (plan, STEP_ADD_JOINT, NO_INDEX);
  const char *obstacle = NULL;

  for (int i = 0; i < 2; i++)
    {
      step->query_links[i] = joint->links[i];
      step->candidate_links[i] = plan->correspondence->candidate_link[joint->links[i]];
      joint_add_locating_faces (query, joint, joint->links[i], step->query_faces);
      place_frame (plan, joint, &mate->sides[i], i, &planned);
      if (mate->sides[i].is_matched && obstacle == NULL)
        obstacle = make_interface (plan, joint, &mate->sides[i]);
    }
  describe (plan, step, joint, mate->sides);
  if (obstacle != NULL)
    plan_leave_by_hand (plan, wording_new ("%s", obstacle));
  g_array_append_val (plan->recipe->joints, planned);
}

void
plan_mates (AdaptPlan *plan)
{
  const Correspondence *correspondence = plan->correspondence;
  g_autoptr (GArray) mates = g_array_new (FALSE, FALSE, sizeof (Mate));

  for (uint32_t i = 0; i < correspondence->query->joints->len; i++)
    if (correspondence->candidate_joint[i] == NO_INDEX)
      {
        const uint32_t *ends = GRAPH_JOINT (correspondence->query, i)->links;
        Mate mate = { i, { find_side (plan, i, ends[0]), find_side (plan, i, ends[1]) } };
        g_array_append_val (mates, mate);
      }
  find_gaps (plan, mates);
  for (guint i = 0; i < mates->len; i++)
    add_joint (plan, &g_array_index (mates, Mate, i));
}
