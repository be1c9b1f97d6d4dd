#include "core/geometry/placement.h"

Placement
placement_identity (void)
{
  return placement_translation (vec3 (0, 0, 0));
}

Placement
placement_translation (Vec3 offset)
{
  return (Placement){ { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 }, offset };
}

/* Rodrigues' formula. */
static Vec3
rotate (Vec3 v, Vec3 axis, double angle)
{
  Vec3 turned = vec3_step (vec3_scale (v, cos (angle)), vec3_cross (axis, v), sin (angle));
  return vec3_step (turned, axis, vec3_dot (axis, v) * (1 - cos (angle)));
}

Placement
placement_rotation (Vec3 point, Vec3 axis, double angle)
{
  Vec3 unit = vec3_normalize (axis);

  return (Placement){ rotate (vec3 (1, 0, 0), unit, angle), rotate (vec3 (0, 1, 0), unit, angle),
                      rotate (vec3 (0, 0, 1), unit, angle), vec3_sub (point, rotate (point, unit, angle)) };
}

Placement
placement_from_axes (Vec3 origin, Vec3 z, Vec3 x_hint)
{
  Vec3 unit = vec3_normalize (z);
  Vec3 x = vec3_reject (x_hint, unit);

  x = vec3_length (x) > 1e-9 * vec3_length (x_hint) ? vec3_normalize (x) : vec3_perpendicular (unit);
  return (Placement){ x, vec3_cross (unit, x), unit, origin };
}

Placement
placement_compose (const Placement *outer, const Placement *inner)
{
  return (Placement){ placement_direction (outer, inner->x), placement_direction (outer, inner->y),
                      placement_direction (outer, inner->z), placement_point (outer, inner->origin) };
}

Placement
placement_inverse (const Placement *placement)
{
  const Placement *p = placement;
  Placement inverse = { { p->x.x, p->y.x, p->z.x }, { p->x.y, p->y.y, p->z.y }, { p->x.z, p->y.z, p->z.z } };

  inverse.origin = vec3_negate (placement_direction (&inverse, p->origin));
  return inverse;
}

static Vec3
absolute (Vec3 v)
{
  return vec3 (fabs (v.x), fabs (v.y), fabs (v.z));
}

Box
placement_box (const Placement *placement, Box box)
{
  if (box_is_empty (box))
    return box;

  Placement spread = { absolute (placement->x), absolute (placement->y), absolute (placement->z) };
  Vec3 half = placement_direction (&spread, vec3_scale (vec3_sub (box.max, box.min), 0.5));
  Vec3 centre = placement_point (placement, box_centre (box));
  return (Box){ vec3_sub (centre, half), vec3_add (centre, half) };
}
