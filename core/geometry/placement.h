/* A rigid, right-handed motion, which is also a frame: the images of the three axes and of the origin. */
#pragma once

#include "core/geometry/box.h"

#include <glib.h>

G_BEGIN_DECLS

typedef struct
{
  Vec3 x, y, z, origin;
} Placement;

static inline Vec3
placement_direction (const Placement *placement, Vec3 v)
{
  return vec3_step (vec3_step (vec3_scale (placement->x, v.x), placement->y, v.y), placement->z, v.z);
}

static inline Vec3
placement_point (const Placement *placement, Vec3 point)
{
  return vec3_add (placement_direction (placement, point), placement->origin);
}

Placement placement_identity (void);
Placement placement_translation (Vec3 offset);

/* A turn by `angle` about the line through `point` along `axis`. */
Placement placement_rotation (Vec3 point, Vec3 axis, double angle);

/* The frame with this z, and its x as near to `x_hint` as can be. */
Placement placement_from_axes (Vec3 origin, Vec3 z, Vec3 x_hint);

/* `inner` first, then `outer`. */
Placement placement_compose (const Placement *outer, const Placement *inner);
Placement placement_inverse (const Placement *placement);

/* A box around the moved box. */
Box placement_box (const Placement *placement, Box box);

G_END_DECLS
