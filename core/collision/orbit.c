#include "core/collision/orbit.h"

Orbits
orbits_of (const Freedom *freedom, bool backwards)
{
  Vec3 axis = backwards ? vec3_negate (freedom->axis) : freedom->axis;
  Orbits orbits = {
    .frame = placement_from_axes (freedom->origin, axis, vec3_perpendicular (axis)),
    .turns = freedom->kind != FREEDOM_SLIDE,
    .pitch = freedom->kind == FREEDOM_SCREW ? freedom->pitch : 0,
  };

  orbits.into_frame = placement_inverse (&orbits.frame);
  return orbits;
}

Vec3
orbit_coordinates (const Orbits *orbits, Vec3 point, double near)
{
  Vec3 local = placement_point (&orbits->into_frame, point);

  if (!orbits->turns)
    return local;

  double angle = atan2 (local.y, local.x);
  angle -= 2 * G_PI * round ((angle - near) / (2 * G_PI));
  return vec3 (sqrt (local.x * local.x + local.y * local.y), local.z - orbits->pitch * angle, angle);
}

Vec3
orbit_point (const Orbits *orbits, Vec3 at)
{
  if (orbits->turns)
    at = vec3 (at.x * cos (at.z), at.x * sin (at.z), at.y + orbits->pitch * at.z);
  return placement_point (&orbits->frame, at);
}

Vec3
orbit_velocity (const Orbits *orbits, Vec3 point)
{
  Vec3 axis = orbits->frame.z;

  if (!orbits->turns)
    return axis;
  return vec3_step (vec3_cross (axis, vec3_sub (point, orbits->frame.origin)), axis, orbits->pitch);
}

static Box
from_frame_box (const Orbits *orbits, Box box)
{
  if (!orbits->turns)
    return box;

  double nearest = hypot (CLAMP (0, box.min.x, box.max.x), CLAMP (0, box.min.y, box.max.y));
  double farthest = hypot (MAX (-box.min.x, box.max.x), MAX (-box.min.y, box.max.y));
  bool climbs = orbits->pitch != 0;
  return (Box){ { nearest, climbs ? -INFINITY : box.min.z, -INFINITY },
                { farthest, climbs ? INFINITY : box.max.z, INFINITY } };
}

Box
orbit_box (const Orbits *orbits, const Placement *placement, Box box)
{
  Placement into_frame = placement_compose (&orbits->into_frame, placement);

  return from_frame_box (orbits, placement_box (&into_frame, box));
}

Box
orbit_triangle_box (const Orbits *orbits, const Vec3 corners[3])
{
  Box box = box_empty ();

  for (int i = 0; i < 3; i++)
    box = box_add_point (box, placement_point (&orbits->into_frame, corners[i]));
  return from_frame_box (orbits, box);
}
