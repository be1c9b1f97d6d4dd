/* The normal and the area of a triangle. */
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
