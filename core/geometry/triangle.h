/* The normal and the area of a triangle, and where a line meets it. */
#pragma once

#include "core/geometry/vec3.h"

/* Along the normal, and twice the area long. */
static inline Vec3
triangle_cross (const Vec3 corners[3])
{
  return vec3_cross (vec3_sub (corners[1], corners[0]), vec3_sub (corners[2], corners[0]));
}

static inline Vec3
triangle_normal (const Vec3 corners[3])
{
  return vec3_normalize (triangle_cross (corners));
}

static inline double
triangle_area (const Vec3 corners[3])
{
  return vec3_length (triangle_cross (corners)) / 2;
}

/* How many times `direction` from `origin`, or infinity for a miss by more than `slack`, a share of the
 * sides. `leaves` receives whether the line runs with the normal. Möller and Trumbore's test. */
static inline double
triangle_meet_line (const Vec3 corners[3], Vec3 origin, Vec3 direction, double slack, bool *leaves)
{
  Vec3 first = vec3_sub (corners[1], corners[0]), second = vec3_sub (corners[2], corners[0]);
  Vec3 offset = vec3_sub (origin, corners[0]), p = vec3_cross (direction, second),
       q = vec3_cross (offset, first);
  double determinant = vec3_dot (first, p);

  *leaves = determinant < 0;
  if (determinant == 0)
    return INFINITY;

  double u = vec3_dot (offset, p) / determinant, v = vec3_dot (direction, q) / determinant;
  return u >= -slack && v >= -slack && u + v <= 1 + slack ? vec3_dot (second, q) / determinant : INFINITY;
}
