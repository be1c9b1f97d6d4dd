/* Two faces of one shape fix a frame. Each pair of faces of the other that could be those two gives a frame
 * too, and the shapes are the same if, in those frames, every face has its like in the same place. */
#include "core/likeness/fingerprint.h"

#include "core/geometry/tolerances.h"
#include "core/likeness/moments.h"

#include <string.h>

/* Exports of one solid agree on a volume or an area to well within this share. */
#define SAME_MEASURE_SHARE 2e-3

/* On top of SAME_PLACE_DISTANCE, a centre may be off by this share of the shape's reach. */
#define SAME_CENTRE_SHARE 1e-4

/* Spreads come from the mesh, which lies up to 1% inside a small round face. */
#define SAME_SPREAD_SHARE 0.04

/* A face nearer to the centre, or to the first axis, than this many tolerances gives no sure direction. */
#define LEAST_LEVER 20

/* Stored as little-endian floats, in this order. */
typedef struct
{
  float kind; /* twice the carrier's, and one more if hollow */
  float area;
  float centre[3]; /* from the centre of mass */
  float spread[6]; /* the covariance: xx, yy, zz, xy, yz, zx */
} Mark;

typedef struct
{
  Vec3 axes[3];
  int n_axes; /* 0 for a ball, 1 for a turned part, else 3 */
} Frame;

typedef struct
{
  const Mark *marks[2]; /* nearest to the centre first */
  size_t count;
  double tolerance;
} Comparison;

static Vec3
centre_of (const Mark *mark)
{
  return vec3 (mark->centre[0], mark->centre[1], mark->centre[2]);
}

static double
reach_of (const Mark *mark)
{
  return vec3_length (centre_of (mark));
}

static double
whole_spread (const Mark *mark)
{
  return (double) mark->spread[0] + mark->spread[1] + mark->spread[2];
}

static double
spread_between (const Mark *mark, Vec3 a, Vec3 b)
{
  const float *s = mark->spread;

  return vec3_dot (a, vec3 (s[0] * b.x + s[3] * b.y + s[5] * b.z, s[3] * b.x + s[1] * b.y + s[4] * b.z,
                            s[5] * b.x + s[4] * b.y + s[2] * b.z));
}

static Mark
mark_face (const Shape *shape, const Face *face)
{
  Vec3 centre = vec3_sub (face->centroid, shape->centroid);
  Moments moments = { 0 };
  double c[3][3];

  for (uint32_t t = face->triangles.first; t < face->triangles.first + face->triangles.count; t++)
    {
      Vec3 corners[3];
      for (int i = 0; i < 3; i++)
        corners[i] = vec3_sub (shape->vertices[shape->triangles[t].vertices[i]].position, face->centroid);
      moments_add_triangle (&moments, corners);
    }
  moments_covariance (&moments, c);
  return (Mark){ (float) (2 * face->carrier.kind + face->carrier.hollow),
                 (float) face->area,
                 { (float) centre.x, (float) centre.y, (float) centre.z },
                 { (float) c[0][0], (float) c[1][1], (float) c[2][2], (float) c[0][1], (float) c[1][2],
                   (float) c[2][0] } };
}

static int
nearer_first (gconstpointer a, gconstpointer b)
{
  double left = reach_of (a), right = reach_of (b);

  return (left > right) - (left < right);
}

/* Between this machine's byte order and the stored one, either way. */
static void *
copy_reordered (const void *bytes, size_t size)
{
  guint32 *words = g_memdup2 (bytes, size);

  for (size_t i = 0; i < size / sizeof *words; i++)
    words[i] = GUINT32_TO_LE (words[i]);
  return words;
}

GBytes *
fingerprint_of_shape (const Shape *shape)
{
  g_autoptr (GArray) marks = g_array_sized_new (FALSE, FALSE, sizeof (Mark), shape->n_faces);
  size_t size = shape->n_faces * sizeof (Mark);

  for (uint32_t i = 0; i < shape->n_faces; i++)
    {
      Mark mark = mark_face (shape, &shape->faces[i]);
      g_array_append_val (marks, mark);
    }
  g_array_sort (marks, nearer_first);
  return g_bytes_new_take (copy_reordered (marks->data, size), size);
}

/* In what no frame changes. */
static bool
marks_alike (const Mark *a, const Mark *b, double tolerance)
{
  double area_slack = SAME_MEASURE_SHARE * a->area + LENGTH_EPSILON * sqrt (whole_spread (a));

  return a->kind == b->kind && fabs ((double) a->area - b->area) <= area_slack
         && fabs (reach_of (a) - reach_of (b)) <= tolerance
         && fabs (whole_spread (a) - whole_spread (b))
                <= SAME_SPREAD_SHARE * whole_spread (a) + tolerance * tolerance;
}

static bool
marks_coincide (const Mark *a, const Frame *in_a, const Mark *b, const Frame *in_b, double tolerance)
{
  double spread_slack = SAME_SPREAD_SHARE * whole_spread (a) + tolerance * tolerance;
  Vec3 rest_a = centre_of (a), rest_b = centre_of (b);

  for (int i = 0; i < in_a->n_axes; i++)
    {
      if (fabs (vec3_dot (rest_a, in_a->axes[i]) - vec3_dot (rest_b, in_b->axes[i])) > tolerance)
        return false;
      rest_a = vec3_reject (rest_a, in_a->axes[i]);
      rest_b = vec3_reject (rest_b, in_b->axes[i]);
      for (int j = 0; j <= i; j++)
        if (fabs (spread_between (a, in_a->axes[i], in_a->axes[j])
                  - spread_between (b, in_b->axes[i], in_b->axes[j]))
            > spread_slack)
          return false;
    }
  return fabs (vec3_length (rest_a) - vec3_length (rest_b)) <= tolerance && marks_alike (a, b, tolerance);
}

static bool
all_coincide (const Comparison *c, const Frame *in_a, const Frame *in_b)
{
  g_autofree bool *taken = g_new0 (bool, c->count);
  size_t first = 0;

  for (const Mark *a = c->marks[0]; a < c->marks[0] + c->count; a++)
    {
      double reach = reach_of (a);
      while (first < c->count && taken[first])
        first++;

      size_t j = first;
      for (; j < c->count && (taken[j] || !marks_coincide (a, in_a, &c->marks[1][j], in_b, c->tolerance));
           j++)
        if (reach_of (&c->marks[1][j]) > reach + c->tolerance)
          return false;
      if (j == c->count)
        return false;
      taken[j] = true;
    }
  return true;
}

/* `second` may be NULL. */
static Frame
frame_through (const Mark *first, const Mark *second)
{
  Frame frame = { { vec3_normalize (centre_of (first)) }, second != NULL ? 3 : 1 };

  if (second != NULL)
    {
      frame.axes[1] = vec3_normalize (vec3_reject (centre_of (second), frame.axes[0]));
      frame.axes[2] = vec3_cross (frame.axes[0], frame.axes[1]);
    }
  return frame;
}

static const Mark *
furthest_from_axis (const Comparison *c, Vec3 axis)
{
  const Mark *furthest = NULL;
  double most = LEAST_LEVER * c->tolerance;

  for (const Mark *mark = c->marks[0]; mark < c->marks[0] + c->count; mark++)
    {
      double lever = vec3_length (vec3_reject (centre_of (mark), axis));
      furthest = lever > most ? mark : furthest;
      most = MAX (most, lever);
    }
  return furthest;
}

/* Tries every face of the other shape for `second`, with `other_first` standing for `first`. */
static Duplicate
compare_about (const Comparison *c, const Mark *first, const Mark *second, const Mark *other_first)
{
  Frame own = frame_through (first, second);
  Duplicate found = DUPLICATE_NONE;

  if (second == NULL)
    {
      Frame other = frame_through (other_first, NULL);
      return all_coincide (c, &own, &other) ? DUPLICATE_EXACT : DUPLICATE_NONE;
    }

  double apart = vec3_distance (centre_of (first), centre_of (second));
  for (const Mark *mark = c->marks[1]; mark < c->marks[1] + c->count; mark++)
    {
      if (!marks_alike (second, mark, c->tolerance)
          || fabs (vec3_distance (centre_of (other_first), centre_of (mark)) - apart) > 2 * c->tolerance)
        continue;

      Frame other = frame_through (other_first, mark);
      if (all_coincide (c, &own, &other))
        return DUPLICATE_EXACT;
      other.axes[2] = vec3_negate (other.axes[2]);
      if (found == DUPLICATE_NONE && all_coincide (c, &own, &other))
        found = DUPLICATE_MIRRORED;
    }
  return found;
}

Duplicate
fingerprint_compare (GBytes *a, GBytes *b)
{
  size_t size = g_bytes_get_size (a);

  if (size == 0 || size % sizeof (Mark) != 0 || size != g_bytes_get_size (b))
    return DUPLICATE_NONE;

  g_autofree Mark *own = copy_reordered (g_bytes_get_data (a, NULL), size);
  g_autofree Mark *other = copy_reordered (g_bytes_get_data (b, NULL), size);
  size_t count = size / sizeof (Mark);
  const Mark *first = &own[count - 1];
  Comparison c = { { own, other }, count, SAME_PLACE_DISTANCE + SAME_CENTRE_SHARE * reach_of (first) };

  if (reach_of (first) <= LEAST_LEVER * c.tolerance)
    return all_coincide (&c, &(Frame){ 0 }, &(Frame){ 0 }) ? DUPLICATE_EXACT : DUPLICATE_NONE;

  const Mark *second = furthest_from_axis (&c, vec3_normalize (centre_of (first)));
  Duplicate best = DUPLICATE_NONE;
  for (size_t i = 0; i < count && best != DUPLICATE_EXACT; i++)
    if (marks_alike (first, &other[i], c.tolerance))
      {
        Duplicate found = compare_about (&c, first, second, &other[i]);
        best = MAX (best, found);
      }
  return best;
}

bool
fingerprint_volumes_agree (double a, double b)
{
  return fabs (a - b) <= SAME_MEASURE_SHARE * fabs (a);
}

const char *
duplicate_name (Duplicate duplicate)
{
  static const char *const names[] = { "none", "mirrored", "exact" };

  return names[duplicate];
}
