#include "core/collision/depth.h"

#include "core/geometry/triangle-distance.h"

/* Keeps a ray off the edges of a mesh, which lie at round coordinates as the points do. */
#define RAY_OFFSET ((Vec3){ 1.234567e-6, 2.718281e-6, 0 })

/* Möller and Trumbore. Gives the share of `along`, or a negative value for a miss. */
static double
cross_triangle (const Vec3 corners[3], Vec3 from, Vec3 along, bool *leaves)
{
  Vec3 first = vec3_sub (corners[1], corners[0]), second = vec3_sub (corners[2], corners[0]);
  Vec3 offset = vec3_sub (from, corners[0]), p = vec3_cross (along, second), q = vec3_cross (offset, first);
  double determinant = vec3_dot (first, p);

  if (determinant == 0)
    return -1;

  double u = vec3_dot (offset, p) / determinant, v = vec3_dot (along, q) / determinant;
  *leaves = determinant < 0;
  return u >= 0 && v >= 0 && u + v <= 1 ? vec3_dot (second, q) / determinant : -1;
}

static int
compare_shares (const void *a, const void *b)
{
  double left = *(const double *) a, right = *(const double *) b;
  return (left > right) - (left < right);
}

void
segment_crossings (const Shape *shape, ShapeIndex *index, Vec3 from, Vec3 to, GArray *shares, GArray *found)
{
  g_array_set_size (shares, 0);
  g_array_append_vals (shares, (const double[]){ 0, 1 }, 2);
  shape_index_triangles (index, box_add_point ((Box){ from, from }, to), found);
  for (guint i = 0; i < found->len; i++)
    {
      Vec3 corners[3];
      bool leaves;

      triangle_corners (shape, g_array_index (found, uint32_t, i), corners);

      double share = cross_triangle (corners, from, vec3_sub (to, from), &leaves);
      if (share > 0 && share < 1)
        g_array_append_val (shares, share);
    }
  g_array_sort (shares, compare_shares);
}

/* A ray from inside leaves the mesh once more than it enters. */
static bool
mesh_holds (const Shape *shape, ShapeIndex *index, Vec3 point, GArray *found)
{
  Vec3 from = vec3_add (point, RAY_OFFSET);
  int winding = 0;

  shape_index_triangles (index, (Box){ from, vec3 (from.x, from.y, INFINITY) }, found);
  for (guint i = 0; i < found->len; i++)
    {
      Vec3 corners[3];
      bool leaves = false;

      triangle_corners (shape, g_array_index (found, uint32_t, i), corners);
      if (cross_triangle (corners, from, vec3 (0, 0, 1), &leaves) > 0)
        winding += leaves ? 1 : -1;
    }
  return winding > 0;
}

/* The carrier corrects the mesh's distance, within what the mesh can be off. */
static double
true_depth (const Shape *shape, uint32_t triangle, Vec3 point)
{
  const Carrier *carrier =
      &shape->faces[shape->vertices[shape->triangles[triangle].vertices[0]].face].carrier;
  Vec3 corners[3];

  triangle_corners (shape, triangle, corners);

  double distance = vec3_distance (triangle_nearest_point (corners, point), point);
  double sag = triangle_sag (shape, triangle);
  if (carrier->kind == CARRIER_FREEFORM)
    return distance - 2 * sag;
  return fmax (distance - 2 * sag, fmin (-carrier_distance (carrier, point), distance + sag));
}

double
depth_in_shape (const Shape *shape, ShapeIndex *index, Vec3 point, double scale, GArray *found)
{
  Box dot = { point, point };
  double depth = INFINITY, radius = scale;

  if (!box_overlaps (shape->box, dot) || !mesh_holds (shape, index, point, found))
    return 0;
  while (radius < 4 * box_diagonal (shape->box))
    {
      shape_index_triangles (index, box_grow (dot, radius), found);
      for (guint i = 0; i < found->len; i++)
        depth = fmin (depth, true_depth (shape, g_array_index (found, uint32_t, i), point));
      if (depth <= radius)
        return fmax (depth, 0);
      radius = fmin (2 * radius, depth);
    }
  return 0;
}
