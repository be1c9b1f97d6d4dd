/* Two parts have one form if a rigid motion lays one on the other. If none does, their sizes are told too, in
 * a frame that each part's own faces give. */
#include "core/compare/aspects.h"
#include "core/compare/form-faces.h"
#include "core/contact/placed-face.h"
#include "core/geometry/tolerances.h"

#include <glib/gi18n.h>
#include <stdlib.h>

#define MOST_DIRECTIONS 8

/* Exports of one solid agree on its volume and area to this share; on a size, to that of a mesh. */
#define SAME_MEASURE_SHARE 2e-4
#define SAME_SIZE_SHARE 1.5e-3

typedef struct
{
  double size;
  double offset; /* of the centre of mass from the middle */
} Side;

typedef struct
{
  Side sides[3]; /* longest first */
} Bounds;

static int
larger_face_first (gconstpointer a, gconstpointer b)
{
  double left = (*(const Face *const *) a)->area, right = (*(const Face *const *) b)->area;
  return (left < right) - (left > right);
}

static guint
main_directions (const Shape *shape, Vec3 directions[MOST_DIRECTIONS])
{
  g_autoptr (GPtrArray) faces = g_ptr_array_new ();
  guint count = 0;

  for (uint32_t i = 0; i < shape->n_faces; i++)
    if (shape->faces[i].carrier.kind == CARRIER_PLANE || carrier_has_axis (&shape->faces[i].carrier))
      g_ptr_array_add (faces, (gpointer) &shape->faces[i]);
  g_ptr_array_sort (faces, larger_face_first);
  for (guint i = 0; i < faces->len && count < MOST_DIRECTIONS; i++)
    {
      guint known = 0;
      directions[count] = ((const Face *) faces->pdata[i])->carrier.axis;
      while (vec3_length (vec3_cross (directions[known], directions[count])) > ANGLE_EPSILON)
        known++;
      count += known == count;
    }
  return count;
}

static Side
side_along (const Shape *shape, Vec3 direction)
{
  Placement identity = placement_identity ();
  Interval extent = INTERVAL_EMPTY;

  for (uint32_t i = 0; i < shape->n_faces; i++)
    {
      PlacedFace face = placed_face (shape, i, &identity);
      Interval own = placed_face_extent (&face, direction);
      extent = (Interval){ MIN (extent.low, own.low), MAX (extent.high, own.high) };
    }
  return (Side){ interval_length (extent),
                 fabs (vec3_dot (shape->centroid, direction) - (extent.low + extent.high) / 2) };
}

static int
longer_first (const void *a, const void *b)
{
  const Side *left = a, *right = b;

  if (fabs (left->size - right->size) <= SAME_LENGTH)
    return (left->offset < right->offset) - (left->offset > right->offset);
  return left->size < right->size ? 1 : -1;
}

static Bounds
bounds_in (const Shape *shape, Vec3 z, Vec3 x)
{
  Placement frame = placement_from_axes (shape->centroid, z, x);
  Bounds bounds = { { side_along (shape, frame.x), side_along (shape, frame.y),
                      side_along (shape, frame.z) } };

  qsort (bounds.sides, 3, sizeof (Side), longer_first);
  return bounds;
}

static Vec3
furthest_from_axis (const Shape *shape, Vec3 axis)
{
  Vec3 furthest = { 0, 0, 0 };

  for (uint32_t i = 0; i < shape->n_points + shape->n_vertices; i++)
    {
      Vec3 offset = vec3_reject (
          vec3_sub (i < shape->n_points ? shape->points[i] : shape->vertices[i - shape->n_points].position,
                    shape->centroid),
          axis);
      furthest = vec3_length (offset) > vec3_length (furthest) ? offset : furthest;
    }
  return furthest;
}

/* The smallest box that lines up with the part's faces. A turned or freeform part has too few, and goes by
 * its furthest points. */
static Bounds
bounds_of (const Shape *shape)
{
  Vec3 directions[MOST_DIRECTIONS] = { 0 };
  guint count = main_directions (shape, directions);
  Bounds best = { 0 };
  double least = INFINITY;

  for (; count < 2; count++)
    directions[count] = vec3_normalize (furthest_from_axis (shape, directions[0]));
  for (guint i = 0; i < count * count; i++)
    if (i / count != i % count)
      {
        Bounds bounds = bounds_in (shape, directions[i / count], directions[i % count]);
        double volume = bounds.sides[0].size * bounds.sides[1].size * bounds.sides[2].size;
        best = volume < least ? bounds : best;
        least = MIN (least, volume);
      }
  return best;
}

static void
compare_value (GArray *differences, const char *what, int power, const double values[2], double allowed)
{
  if (fabs (values[0] - values[1]) > allowed)
    difference_add_change (differences, ASPECT_FORM, what, (Quantity){ .length = power }, values);
}

static void
compare_measures (const Shape *const shapes[2], GArray *differences)
{
  double volumes[2], areas[2] = { 0, 0 };

  for (int v = 0; v < 2; v++)
    {
      volumes[v] = shapes[v]->volume;
      for (uint32_t i = 0; i < shapes[v]->n_faces; i++)
        areas[v] += shapes[v]->faces[i].area;
    }
  compare_value (differences, _ ("Its volume"), 3, volumes, SAME_MEASURE_SHARE * fabs (volumes[0]));
  compare_value (differences, _ ("Its surface"), 2, areas, SAME_MEASURE_SHARE * areas[0]);
}

static void
compare_whole_sizes (const Shape *const shapes[2], GArray *differences)
{
  const char *const names[] = { _ ("Its length"), _ ("Its width"), _ ("Its thickness") };
  const Bounds bounds[2] = { bounds_of (shapes[0]), bounds_of (shapes[1]) };
  double allowed = SAME_LENGTH + SAME_SIZE_SHARE * bounds[0].sides[2].size, shift = 0, offset = 0;

  for (int i = 0; i < 3; i++)
    {
      compare_value (differences, names[i], 1, (double[]){ bounds[0].sides[i].size, bounds[1].sides[i].size },
                     allowed);
      shift = hypot (shift, bounds[0].sides[i].offset - bounds[1].sides[i].offset);
      offset = hypot (offset, bounds[1].sides[i].offset);
    }
  compare_measures (shapes, differences);
  if (shift > allowed)
    {
      g_autofree char *moved = quantity_format (QUANTITY_LENGTH, shift);
      g_autofree char *now = quantity_format (QUANTITY_LENGTH, offset);
      difference_add (differences, ASPECT_FORM,
                      _ ("Its centre of mass moved by %s, and lies %s from its middle."), moved, now);
    }
}

/* Such a face is compared only as well as it is meshed, and its area and volume are known better. */
static bool
has_rough_face (const Shape *shape)
{
  for (uint32_t i = 0; i < shape->n_faces; i++)
    if (shape->faces[i].carrier.kind == CARRIER_FREEFORM || shape->faces[i].triangles.count == 0)
      return true;
  return false;
}

void
compare_form (const Version versions[2], GArray *differences)
{
  const Shape *const shapes[2] = { version_shape (&versions[0]), version_shape (&versions[1]) };
  g_auto (Congruence) congruence = congruence_find (shapes[0], shapes[1]);
  bool coincide = congruence_is_whole (&congruence);

  if (congruence.superposition.hand < 0)
    difference_add (differences, ASPECT_FORM, "%s",
                    coincide ? _ ("It is the mirror image of the old part.")
                             : _ ("It is the mirror image of the old part, with further changes."));
  if (!coincide)
    compare_whole_sizes (shapes, differences);
  else if (has_rough_face (shapes[0]) || has_rough_face (shapes[1]))
    compare_measures (shapes, differences);
  tell_changed_faces (versions, &congruence, differences);
}
