#include "core/shape/spread.h"

#include "core/geometry/direction.h"
#include "core/geometry/triangle.h"

#include <lapacke.h>

typedef struct
{
  Vec3 direction;
  double area;
} FaceDirection;

static int
larger_first (gconstpointer a, gconstpointer b)
{
  double first = ((const FaceDirection *) a)->area, second = ((const FaceDirection *) b)->area;

  return (first < second) - (first > second);
}

static void
count_face (GArray *found, const Face *face)
{
  for (guint i = 0; i < found->len; i++)
    if (directions_within (g_array_index (found, FaceDirection, i).direction, face->carrier.axis,
                           ANGLE_EPSILON))
      {
        g_array_index (found, FaceDirection, i).area += face->area;
        return;
      }
  g_array_append_vals (found, &(FaceDirection){ face->carrier.axis, face->area }, 1);
}

static void
add_face_directions (Spread *spread, const Shape *shape)
{
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (FaceDirection));

  for (uint32_t i = 0; i < shape->n_faces; i++)
    if (face_has_direction (&shape->faces[i]))
      count_face (found, &shape->faces[i]);
  g_array_sort (found, larger_first);
  for (guint i = 0; i < MIN (found->len, MOST_FACE_DIRECTIONS); i++)
    spread->directions[spread->n_directions++] = g_array_index (found, FaceDirection, i).direction;
}

/* The middles of a triangle's sides integrate a quadratic exactly. */
static void
add_moments (Spread *spread, const Shape *shape, uint32_t triangle)
{
  Vec3 corners[3];

  triangle_corners (shape, triangle, corners);
  for (int i = 0; i < 3; i++)
    corners[i] = vec3_sub (corners[i], shape->centroid);

  double area = triangle_area (corners);

  for (int i = 0; i < 3; i++)
    {
      Vec3 middle = vec3_lerp (corners[i], corners[(i + 1) % 3], 0.5);

      for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
          spread->moments[row][column] += area / 3 * vec3_at (middle, row) * vec3_at (middle, column);
    }
}

static void
add_principal_axes (Spread *spread)
{
  static const double identity[3][3] = { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } };
  double axes[3][3], values[3];

  memcpy (axes, spread->moments, sizeof axes);
  if (LAPACKE_dsyev (LAPACK_COL_MAJOR, 'V', 'U', 3, &axes[0][0], 3, values) != 0)
    memcpy (axes, identity, sizeof axes);
  for (int i = 0; i < 3; i++)
    spread->directions[spread->n_directions++] = vec3 (axes[i][0], axes[i][1], axes[i][2]);
}

Spread
shape_spread (const Shape *shape)
{
  Spread spread = { 0 };

  for (uint32_t i = 0; i < shape->n_triangles; i++)
    add_moments (&spread, shape, i);
  add_face_directions (&spread, shape);
  add_principal_axes (&spread);
  return spread;
}

double
spread_between (const Spread *spread, Vec3 a, Vec3 b)
{
  double sum = 0;

  for (int row = 0; row < 3; row++)
    for (int column = 0; column < 3; column++)
      sum += spread->moments[row][column] * vec3_at (a, row) * vec3_at (b, column);
  return sum;
}
