/* Two faces of one shape fix a frame. Each pair of faces of the other that could be those two gives a frame
 * too, and the shapes are the same if, in those frames, every face has its like in the same place. */
#include "core/likeness/fingerprint.h"

#include "core/geometry/moments.h"
#include "core/geometry/tolerances.h"
#include "core/likeness/winding.h"

#include <string.h>

/* Exports of one solid agree on a volume or an area to well within this share. */
#define SAME_MEASURE_SHARE 2e-3

/* On top of SAME_PLACE_DISTANCE, a centre may be off by this share of the shape's reach. */
#define SAME_CENTRE_SHARE 1e-4

/* Spreads come from the mesh, which lies up to 1% inside a small round face. */
#define SAME_SPREAD_SHARE 0.04

/* A face nearer to the centre, or to the first axis, than this many tolerances gives no sure direction. */
#define LEAST_LEVER 20

/* A face's axis that leans less (6 degrees) from the first direction gives no sure second one. */
#define LEAST_LEAN 0.1

/* A fingerprint is this word and then its marks. Catalogues also hold shorter ones, which have no such word
 * and whose marks end before the axis. */
#define LONG_FORM "long"
#define LONG_FORM_SIZE 4

/* Stored as little-endian floats, in this order. */
typedef struct
{
  float kind; /* twice the carrier's, and one more if hollow */
  float area;
  float centre[3]; /* from the centre of mass */
  float spread[6]; /* the covariance: xx, yy, zz, xy, yz, zx */
  float axis[3];   /* either way along; zero if it has no sure one */
  float hand;      /* 1 or -1 for a freeform face that winds one way, else 0 */
} Mark;

#define SHORT_MARK_SIZE offsetof (Mark, axis)

typedef struct
{
  Vec3 axes[3];
  int n_axes; /* 0 for a ball, 1 for a turned part, else 3 */
  float hand; /* -1 if it is a mirrored one */
} Frame;

/* A direction that one face gives: that of its centre, or its axis. The centres of cross holes lie on a
 * shaft's own axis, and tell nothing of how they are turned. */
typedef struct
{
  const Mark *mark; /* NULL if no face gives one */
  bool is_axis;
  Vec3 direction;
} Pointer;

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

static Vec3
axis_of (const Mark *mark)
{
  return vec3 (mark->axis[0], mark->axis[1], mark->axis[2]);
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

/* A strip of a round face, such as a fillet, has an axis that two exports need not agree on. Its centre is
 * off that axis, and so tells how it lies. */
static bool
has_sure_axis (const Face *face)
{
  if (!carrier_has_axis (&face->carrier))
    return face->carrier.kind == CARRIER_PLANE;
  return vec3_length (carrier_radial (&face->carrier, face->centroid)) < sqrt (face->area) / 10;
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

  Vec3 axis = has_sure_axis (face) ? face->carrier.axis : vec3 (0, 0, 0);
  return (Mark){ (float) (2 * face->carrier.kind + face->carrier.hollow),
                 (float) face->area,
                 { (float) centre.x, (float) centre.y, (float) centre.z },
                 { (float) c[0][0], (float) c[1][1], (float) c[2][2], (float) c[0][1], (float) c[1][2],
                   (float) c[2][0] },
                 { (float) axis.x, (float) axis.y, (float) axis.z },
                 (float) face_winding (shape, face) };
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

  g_autofree guint8 *stored = copy_reordered (marks->data, size);
  GByteArray *bytes = g_byte_array_append (g_byte_array_new (), (const guint8 *) LONG_FORM, LONG_FORM_SIZE);
  return g_byte_array_free_to_bytes (g_byte_array_append (bytes, stored, (guint) size));
}

static bool
is_long (GBytes *fingerprint)
{
  return g_bytes_get_size (fingerprint) >= LONG_FORM_SIZE
         && memcmp (g_bytes_get_data (fingerprint, NULL), LONG_FORM, LONG_FORM_SIZE) == 0;
}

/* The first `kept_size` bytes of each; the rest is zero. None if the bytes are no fingerprint. */
static GArray *
read_marks (GBytes *fingerprint, size_t kept_size)
{
  size_t start = is_long (fingerprint) ? LONG_FORM_SIZE : 0, size = g_bytes_get_size (fingerprint) - start;
  size_t stride = is_long (fingerprint) ? sizeof (Mark) : SHORT_MARK_SIZE;
  GArray *marks = g_array_new (FALSE, TRUE, sizeof (Mark));

  if (size == 0 || size % stride != 0)
    return marks;

  g_autofree guint8 *stored =
      copy_reordered ((const guint8 *) g_bytes_get_data (fingerprint, NULL) + start, size);
  g_array_set_size (marks, (guint) (size / stride));
  for (guint i = 0; i < marks->len; i++)
    memcpy (&g_array_index (marks, Mark, i), stored + i * stride, kept_size);
  return marks;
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
axes_coincide (const Mark *a, const Frame *in_a, const Mark *b, const Frame *in_b)
{
  double apart = 0, opposed = 0;

  if (vec3_length (axis_of (a)) == 0 || vec3_length (axis_of (b)) == 0)
    return true;
  for (int i = 0; i < in_a->n_axes; i++)
    {
      double own = vec3_dot (axis_of (a), in_a->axes[i]), other = vec3_dot (axis_of (b), in_b->axes[i]);

      apart = hypot (apart, own - other);
      opposed = hypot (opposed, own + other);
    }
  return fmin (apart, opposed) <= SMOOTH_EDGE_ANGLE;
}

static bool
marks_coincide (const Mark *a, const Frame *in_a, const Mark *b, const Frame *in_b, double tolerance)
{
  double spread_slack = SAME_SPREAD_SHARE * whole_spread (a) + tolerance * tolerance;
  Vec3 rest_a = centre_of (a), rest_b = centre_of (b);

  if (a->hand * in_a->hand * b->hand * in_b->hand < 0 || !axes_coincide (a, in_a, b, in_b))
    return false;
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

/* A direction that is missing leaves the frame with fewer axes. */
static Frame
frame_through (const Pointer *first, const Pointer *second)
{
  Frame frame = { .hand = 1 };

  if (first->mark != NULL)
    {
      frame.axes[0] = vec3_normalize (first->direction);
      frame.n_axes = 1;
    }
  if (second->mark != NULL)
    {
      frame.axes[1] = vec3_normalize (vec3_reject (second->direction, frame.axes[0]));
      frame.axes[2] = vec3_cross (frame.axes[0], frame.axes[1]);
      frame.n_axes = 3;
    }
  return frame;
}

/* The surest one across `axis`, which may be zero: to the centre furthest from it, or else along the largest
 * face that leans. */
static Pointer
pointer_across (const Comparison *c, Vec3 axis)
{
  Pointer by_centre = { NULL }, by_axis = { NULL };
  double most = LEAST_LEVER * c->tolerance;

  for (const Mark *mark = c->marks[0]; mark < c->marks[0] + c->count; mark++)
    {
      double lever = vec3_length (vec3_reject (centre_of (mark), axis));

      if (lever > most)
        by_centre = (Pointer){ mark, false, centre_of (mark) };
      most = MAX (most, lever);
      if (vec3_length (vec3_reject (axis_of (mark), axis)) > LEAST_LEAN
          && (by_axis.mark == NULL || mark->area > by_axis.mark->area))
        by_axis = (Pointer){ mark, true, axis_of (mark) };
    }
  return by_centre.mark != NULL ? by_centre : by_axis;
}

/* Those of the other shape that could stand for it. */
static GArray *
list_counterparts (const Comparison *c, const Pointer *pointer)
{
  GArray *counterparts = g_array_new (FALSE, FALSE, sizeof (Pointer));

  if (pointer->mark == NULL)
    return g_array_append_vals (counterparts, pointer, 1);
  for (const Mark *mark = c->marks[1]; mark < c->marks[1] + c->count; mark++)
    {
      Pointer same = { mark, pointer->is_axis, pointer->is_axis ? axis_of (mark) : centre_of (mark) };
      Pointer reversed = { mark, true, vec3_negate (axis_of (mark)) };

      if (!marks_alike (pointer->mark, mark, c->tolerance))
        continue;
      g_array_append_val (counterparts, same);
      if (pointer->is_axis)
        g_array_append_val (counterparts, reversed);
    }
  return counterparts;
}

static double
distance_between (const Pointer *first, const Pointer *second)
{
  return second->mark != NULL ? vec3_distance (centre_of (first->mark), centre_of (second->mark)) : 0;
}

/* Tries each of `other_seconds` for `second`, with `other_first` standing for `first`. */
static Duplicate
compare_about (const Comparison *c, const Pointer *first, const Pointer *second, const Pointer *other_first,
               const GArray *other_seconds)
{
  Frame own = frame_through (first, second);
  Duplicate found = DUPLICATE_NONE;

  for (guint i = 0; i < other_seconds->len; i++)
    {
      const Pointer *other_second = &g_array_index (other_seconds, Pointer, i);

      if (fabs (distance_between (other_first, other_second) - distance_between (first, second))
          > 2 * c->tolerance)
        continue;

      Frame other = frame_through (other_first, other_second);
      if (all_coincide (c, &own, &other))
        return DUPLICATE_EXACT;
      other.axes[2] = vec3_negate (other.axes[2]);
      other.hand = -1;
      if (found == DUPLICATE_NONE && all_coincide (c, &own, &other))
        found = DUPLICATE_MIRRORED;
    }
  return found;
}

Duplicate
fingerprint_compare (GBytes *a, GBytes *b)
{
  size_t kept_size = is_long (a) && is_long (b) ? sizeof (Mark) : SHORT_MARK_SIZE;
  g_autoptr (GArray) own_marks = read_marks (a, kept_size);
  g_autoptr (GArray) other_marks = read_marks (b, kept_size);
  const Mark *own = (const Mark *) own_marks->data, *other = (const Mark *) other_marks->data;
  size_t count = own_marks->len;

  if (count == 0 || count != other_marks->len)
    return DUPLICATE_NONE;

  Comparison c = { { own, other },
                   count,
                   SAME_PLACE_DISTANCE + SAME_CENTRE_SHARE * reach_of (&own[count - 1]) };
  Pointer first = pointer_across (&c, vec3 (0, 0, 0));
  Pointer second = first.mark != NULL ? pointer_across (&c, vec3_normalize (first.direction)) : first;
  g_autoptr (GArray) other_firsts = list_counterparts (&c, &first);
  g_autoptr (GArray) other_seconds = list_counterparts (&c, &second);
  Duplicate best = DUPLICATE_NONE;

  for (guint i = 0; i < other_firsts->len && best != DUPLICATE_EXACT; i++)
    {
      Duplicate found =
          compare_about (&c, &first, &second, &g_array_index (other_firsts, Pointer, i), other_seconds);
      best = MAX (best, found);
    }
  return best;
}

FaceCentre *
fingerprint_list_faces (GBytes *fingerprint, size_t *count)
{
  g_autoptr (GArray) marks = read_marks (fingerprint, SHORT_MARK_SIZE);
  FaceCentre *faces = g_new (FaceCentre, marks->len);

  *count = marks->len;
  for (guint i = 0; i < marks->len; i++)
    {
      const Mark *mark = &g_array_index (marks, Mark, i);

      faces[i] = (FaceCentre){ mark->area, centre_of (mark) };
    }
  return faces;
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
