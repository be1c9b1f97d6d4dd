/* How deep points lie in a shape, in the shape's own frame. `found` is scratch space, of uint32_t. */
#pragma once

#include "core/collision/shape-index.h"

/* How far `point` is from the shape's true surface if it is inside, else 0. The search starts at `scale`. */
double depth_in_shape (const Shape *shape, ShapeIndex *index, Vec3 point, double scale, GArray *found);

/* Replaces the content of `shares` (of double) with where the segment passes through the mesh, ascending from
 * 0 to 1. Both ends are included. */
void segment_crossings (const Shape *shape, ShapeIndex *index, Vec3 from, Vec3 to, GArray *shares,
                        GArray *found);
