/* The meshes tell roughly where the faces come nearest. From each such place, projecting to and fro between
 * the true faces settles on the exact one. All is in the frame of the second face's shape. */
#include "core/measure/least-distance.h"

#include "core/geometry/box-tree.h"
#include "core/geometry/triangle-distance.h"
#include "core/measure/face-projection.h"

#define MOST_STARTS 8
#define MOST_ROUNDS 200
#define MOST_DOUBLINGS 30

/* In millimetres: a round that gains less than this is the last. */
#define SETTLED 1e-11

/* Starts closer together than this share of the smaller face would settle in the same place. */
#define APART_SHARE 0.05

typedef struct
{
  const Shape *shapes[2];
  ShapeIndex *indices[2];
  uint32_t faces[2];
  Placement from_first, to_first;
} Pair;

typedef struct
{
  Vec3 ends[2];
  double distance;
} Gap;

static Box
corners_of (const Pair *pair, int side, uint32_t triangle, Vec3 corners[3])
{
  Box box = box_empty ();

  triangle_corners (pair->shapes[side],
                    pair->shapes[side]->faces[pair->faces[side]].triangles.first + triangle, corners);
  for (int i = 0; i < 3; i++)
    {
      if (side == 0)
        corners[i] = placement_point (&pair->from_first, corners[i]);
      box = box_add_point (box, corners[i]);
    }
  return box;
}

static double
box_gap (Box a, Box b)
{
  return vec3_length (vec3 (fmax (0, fmax (a.min.x - b.max.x, b.min.x - a.max.x)),
                            fmax (0, fmax (a.min.y - b.max.y, b.min.y - a.max.y)),
                            fmax (0, fmax (a.min.z - b.max.z, b.min.z - a.max.z))));
}

static Vec3
project (const Pair *pair, int side, Vec3 point)
{
  Vec3 local = side == 0 ? placement_point (&pair->to_first, point) : point;
  Vec3 nearest = face_nearest_point (pair->shapes[side], pair->indices[side], pair->faces[side], local);

  return side == 0 ? placement_point (&pair->from_first, nearest) : nearest;
}

static Gap
gap_near (const Pair *pair, Vec3 point)
{
  Vec3 first = project (pair, 0, point);
  Vec3 second = project (pair, 1, first);

  return (Gap){ { first, second }, vec3_distance (first, second) };
}

/* Where the faces are nearly parallel each step is tiny, so it is doubled for as long as that gains. */
static Gap
settle (const Pair *pair, Vec3 start, GCancellable *cancellable)
{
  Gap gap = gap_near (pair, start);

  for (int round = 0; round < MOST_ROUNDS && !g_cancellable_is_cancelled (cancellable); round++)
    {
      Gap before = gap;
      Gap next = gap_near (pair, gap.ends[1]);
      Vec3 step = vec3_sub (next.ends[0], before.ends[0]);

      for (int i = 1; i <= MOST_DOUBLINGS && next.distance < gap.distance; i++)
        {
          gap = next;
          next = gap_near (pair, vec3_step (before.ends[0], step, ldexp (1, i)));
        }
      if (before.distance - gap.distance < SETTLED)
        break;
    }
  return gap;
}

static double
largest_sag (const Pair *pair, int side)
{
  Range triangles = pair->shapes[side]->faces[pair->faces[side]].triangles;
  double sag = 0;

  for (uint32_t t = 0; t < triangles.count; t++)
    sag = fmax (sag, triangle_sag (pair->shapes[side], triangles.first + t));
  return sag;
}

static int
compare_gaps (gconstpointer first, gconstpointer second)
{
  double a = ((const Gap *) first)->distance;
  double b = ((const Gap *) second)->distance;

  return (a > b) - (a < b);
}

/* For each triangle of the first face that could hold the answer, its gap to the second mesh; least first. */
static GArray *
find_mesh_gaps (const Pair *pair, double bound, double slack, GCancellable *cancellable)
{
  uint32_t count = pair->shapes[1]->faces[pair->faces[1]].triangles.count;
  g_autofree Box *boxes = g_new (Box, count);
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  GArray *gaps = g_array_new (FALSE, FALSE, sizeof (Gap));
  Vec3 own[3];
  Vec3 other[3];

  for (uint32_t t = 0; t < count; t++)
    boxes[t] = corners_of (pair, 1, t, other);

  g_autoptr (BoxTree) tree = box_tree_new (boxes, count);
  for (uint32_t t = 0; t < pair->shapes[0]->faces[pair->faces[0]].triangles.count
                       && !g_cancellable_is_cancelled (cancellable);
       t++)
    {
      Box box = corners_of (pair, 0, t, own);
      Gap best = { .distance = bound + slack };

      box_tree_query (tree, box_grow (box, best.distance), found);
      for (guint i = 0; i < found->len; i++)
        {
          uint32_t triangle = g_array_index (found, uint32_t, i);
          Gap gap;

          if (box_gap (box, boxes[triangle]) >= best.distance)
            continue;
          corners_of (pair, 1, triangle, other);
          gap.distance = triangles_nearest_points (own, other, gap.ends);
          if (gap.distance < best.distance)
            best = gap;
        }
      if (best.distance < bound + slack)
        g_array_append_val (gaps, best);
      bound = fmin (bound, best.distance);
    }
  g_array_sort (gaps, compare_gaps);
  return gaps;
}

static Gap
least_gap (const Pair *pair, GCancellable *cancellable)
{
  const Face *first = &pair->shapes[0]->faces[pair->faces[0]];
  const Face *second = &pair->shapes[1]->faces[pair->faces[1]];
  double apart = APART_SHARE * fmin (box_diagonal (first->box), box_diagonal (second->box));
  double slack = 2 * (largest_sag (pair, 0) + largest_sag (pair, 1)) + 1e-6;

  /* Of equal gaps, as between parallel faces, the one at the smaller face's middle is the clearest to draw.
   */
  Gap best = settle (pair,
                     first->area < second->area ? placement_point (&pair->from_first, first->centroid)
                                                : second->centroid,
                     cancellable);
  g_autoptr (GArray) gaps = find_mesh_gaps (pair, best.distance, slack, cancellable);
  Vec3 starts[MOST_STARTS];
  guint n_starts = 0;

  for (guint i = 0; i < gaps->len && n_starts < MOST_STARTS
                    && g_array_index (gaps, Gap, i).distance < best.distance + slack;
       i++)
    {
      Vec3 start = g_array_index (gaps, Gap, i).ends[0];
      bool is_new = true;

      for (guint k = 0; k < n_starts; k++)
        is_new = is_new && vec3_distance (starts[k], start) > apart;
      if (!is_new)
        continue;
      starts[n_starts++] = start;

      Gap gap = settle (pair, start, cancellable);
      if (gap.distance < best.distance - 100 * SETTLED)
        best = gap;
    }
  return best;
}

bool
faces_nearest_points (const Model *model, FaceRef a, FaceRef b, Vec3 ends[2], GCancellable *cancellable)
{
  const Placement *world = &model->parts[b.part].placement;
  Placement inverse = placement_inverse (world);
  Pair pair = { { model_shape (model, a.part), model_shape (model, b.part) },
                { NULL },
                { a.face, b.face },
                placement_compose (&inverse, &model->parts[a.part].placement) };

  if (model_face (model, a)->triangles.count == 0 || model_face (model, b)->triangles.count == 0)
    return false;
  pair.to_first = placement_inverse (&pair.from_first);
  for (int side = 0; side < 2; side++)
    pair.indices[side] = shape_index_new (pair.shapes[side]);

  Gap gap = least_gap (&pair, cancellable);
  for (int side = 0; side < 2; side++)
    {
      ends[side] = placement_point (world, gap.ends[side]);
      shape_index_free (pair.indices[side]);
    }
  return !g_cancellable_is_cancelled (cancellable);
}
