/* The nearest point of a straight segment. */
#pragma once

#include "core/geometry/vec3.h"

static inline Vec3
segment_nearest_point (Vec3 from, Vec3 to, Vec3 point)
{
  Vec3 along = vec3_sub (to, from);
  double squared = vec3_dot (along, along);
  double share = squared > 0 ? vec3_dot (vec3_sub (point, from), along) / squared : 0;

  return vec3_step (from, along, share > 1 ? 1 : share > 0 ? share : 0);
}
