/* From joint surfaces to joint features. */
#include "core/interlock/joint.h"

#include "core/base/disjoint-sets.h"
#include "core/shape/holes.h"

/* A chamfer has less than this share of the area of either surface beside it, and leans at least 10 degrees
 * to both. */
#define CHAMFER_AREA_SHARE 0.35
#define CHAMFER_LEAST_LEAN 0.17

/* With a relief too large to be a blend in one part, two surfaces may lie this share of the smaller one's
 * size apart. */
#define RELIEF_SHARE 0.5

/* Where the faces of both parts are neighbours, the share is larger, but still there: one face can run on to
 * another tab's slot. */
#define NEIGHBOURS_SHARE 2.0

/* The diameter of the cutter's hole, a dog-bone or T-bone, in the corner of two flat faces; or 0. */
static double
relief_between (const Joint *joint, FaceRef a, FaceRef b)
{
  const GArray *neighbours = neighbourhood_of (joint->neighbourhood, a);
  const Carrier *first = &model_face (joint->model, a)->carrier,
                *second = &model_face (joint->model, b)->carrier;

  for (guint i = 0; first->kind == CARRIER_PLANE && second->kind == CARRIER_PLANE && i < neighbours->len; i++)
    {
      FaceRef face = { a.part, g_array_index (neighbours, Neighbour, i).face };
      const Carrier *hole = &model_face (joint->model, face)->carrier;
      if (carrier_is_hole_wall (hole) && directions_square (hole->axis, first->axis)
          && directions_square (hole->axis, second->axis)
          && neighbourhood_joins (joint->neighbourhood, face, b))
        return 2 * hole->radius;
    }
  return 0;
}

static bool
lie_close (const Surface *a, const Surface *b, double share, double relief)
{
  Placement frame = placement_from_axes (a->contact.centre, a->contact.normal, b->contact.normal);
  const Vec3 axes[] = { frame.x, frame.y, frame.z };
  double reach = relief + share * sqrt (MIN (a->contact.area, b->contact.area));

  for (int i = 0; i < 3; i++)
    if (interval_overlap (surface_extent (a, axes[i]), surface_extent (b, axes[i])) < -reach)
      return false;
  return true;
}

bool
joint_adjacent (const Joint *joint, const Surface *a, const Surface *b)
{
  const FaceRef *left = a->contact.faces, *right = b->contact.faces;
  bool first = neighbourhood_joins (joint->neighbourhood, left[0], right[0]),
       second = neighbourhood_joins (joint->neighbourhood, left[1], right[1]);

  if (first == second)
    return first && lie_close (a, b, NEIGHBOURS_SHARE, 0);
  return lie_close (a, b, RELIEF_SHARE, relief_between (joint, left[first], right[first]));
}

static bool
is_oblique (Vec3 a, Vec3 b)
{
  return vec3_dot (a, b) > CHAMFER_LEAST_LEAN && vec3_length (vec3_cross (a, b)) > CHAMFER_LEAST_LEAN;
}

static bool
is_bridged_by (Neighbourhood *neighbourhood, FaceRef a, FaceRef b, FaceRef blend)
{
  const GArray *neighbours = neighbourhood_of (neighbourhood, a);

  for (guint i = 0; i < neighbours->len; i++)
    if (g_array_index (neighbours, Neighbour, i).face == b.face
        && g_array_index (neighbours, Neighbour, i).blends[0] == blend.face)
      return true;
  return false;
}

/* Both parts can carry the same chamfer or fillet, which then touches. */
static bool
is_blend (const Joint *joint, const Surface *surface, const GPtrArray *beside)
{
  if (surface->carrier.kind == CARRIER_CYLINDER && surface->contact.wrap > radians (135))
    return false;
  for (guint i = 0; i < beside->len * beside->len; i++)
    {
      const Surface *a = beside->pdata[i / beside->len], *b = beside->pdata[i % beside->len];
      if (surface_is_flat (surface)
          && (!surface_is_flat (a) || !surface_is_flat (b)
              || !is_oblique (surface->carrier.axis, a->carrier.axis)
              || !is_oblique (surface->carrier.axis, b->carrier.axis)
              || surface->contact.area > CHAMFER_AREA_SHARE * MIN (a->contact.area, b->contact.area)))
        continue;
      if (is_bridged_by (joint->neighbourhood, a->contact.faces[0], b->contact.faces[0],
                         surface->contact.faces[0]))
        return true;
    }
  return false;
}

static void
join_adjacent (const Joint *all, DisjointSets *groups)
{
  guint count = all->surfaces->len;

  for (guint i = 0; i < count; i++)
    {
      Surface *surface = all->surfaces->pdata[i];
      g_autoptr (GPtrArray) beside = g_ptr_array_new ();

      for (guint k = 0; k < count; k++)
        {
          const Surface *other = JOINT_SURFACE (all, k);
          bool adjacent = k != i && joint_adjacent (all, surface, other);
          if (adjacent)
            g_ptr_array_add (beside, (gpointer) other);
          if (adjacent || (surface->contact.wrap > 0 && surface->contact.leader == other->contact.leader))
            disjoint_sets_merge (groups, i, k);
        }
      surface->is_blend = is_blend (all, surface, beside);
    }
}

static bool
are_walls_of_one_tongue (const Joint *all, const Surface *a, const Surface *b)
{
  return surfaces_oppose (a, b)
         && (faces_share_neighbour (all->neighbourhood, a->contact.faces[0], b->contact.faces[0])
             || faces_share_neighbour (all->neighbourhood, a->contact.faces[1], b->contact.faces[1]));
}

/* Each wall joins the nearest one opposite, unless its own feature has one already: two whole tenons in line
 * stay two. */
static void
join_opposite (const Joint *all, DisjointSets *groups)
{
  guint count = all->surfaces->len;

  for (guint i = 0; i < count; i++)
    {
      const Surface *wall = JOINT_SURFACE (all, i);
      guint nearest = i;
      double least = INFINITY;

      for (guint k = 0; k < count && least > 0; k++)
        {
          const Surface *other = JOINT_SURFACE (all, k);
          double distance = disjoint_sets_together (groups, i, k)
                                ? 0
                                : vec3_distance (wall->contact.centre, other->contact.centre);
          if (distance < least && are_walls_of_one_tongue (all, wall, other))
            {
              least = distance;
              nearest = k;
            }
        }
      disjoint_sets_merge (groups, i, nearest);
    }
}

GPtrArray *
joint_split (const Joint *all)
{
  guint count = all->surfaces->len;
  g_autoptr (DisjointSets) groups = disjoint_sets_new (count);
  GPtrArray *features = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  if (count > 1)
    {
      join_adjacent (all, groups);
      join_opposite (all, groups);
    }
  for (guint first = 0; first < count; first++)
    if (disjoint_sets_first (groups, first) == first)
      {
        GPtrArray *feature = g_ptr_array_new ();
        for (guint i = first; i < count; i++)
          if (disjoint_sets_first (groups, i) == first)
            g_ptr_array_add (feature, all->surfaces->pdata[i]);
        g_ptr_array_add (features, feature);
      }
  return features;
}
