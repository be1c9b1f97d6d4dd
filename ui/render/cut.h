/* Where a plane passes through a shape's mesh. */
#pragma once

#include "core/geometry/polygon.h"
#include "core/model/shape.h"

/* The plane is the xy plane of `frame`, and the results are Vec2 in it: two for each segment of the
 * `outline`, and three for each triangle of the `filling`. Both arrays are replaced. An open shell has no
 * filling. */
void shape_cut (const Shape *shape, const Placement *frame, GArray *outline, GArray *filling);

/* How far a box reaches to either side of its centre along a unit direction. */
static inline double
box_reach (Box box, Vec3 direction)
{
  Vec3 size = vec3_sub (box.max, box.min);

  return (size.x * fabs (direction.x) + size.y * fabs (direction.y) + size.z * fabs (direction.z)) / 2;
}
