/* A placement that may also scale and mirror. */
#pragma once

#include "core/geometry/placement.h"

/* First scales about the origin, then places. A negative scale mirrors. */
typedef struct
{
  Placement placement;
  double scale;
} Transform;

static inline Transform
transform_identity (void)
{
  Transform identity = { placement_identity (), 1 };
  return identity;
}

/* `inner` first, then `outer`. */
static inline Transform
transform_compose (Transform outer, Transform inner)
{
  inner.placement.origin = vec3_scale (inner.placement.origin, outer.scale);

  Transform both = { placement_compose (&outer.placement, &inner.placement), outer.scale * inner.scale };
  return both;
}

static inline Transform
transform_inverse (Transform transform)
{
  Transform inverse = { placement_inverse (&transform.placement), 1 / transform.scale };

  inverse.placement.origin = vec3_scale (inverse.placement.origin, inverse.scale);
  return inverse;
}
