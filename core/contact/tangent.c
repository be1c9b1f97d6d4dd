/* Carriers that touch along a line or at a point. */
#include "core/contact/locus.h"

bool
mate_plane_with_cylinder (const PlacedFace *a, const PlacedFace *b, double tolerance, Mating *mating)
{
  const Carrier *cylinder = &b->carrier;
  Vec3 normal = a->carrier.axis;

  if (cylinder->hollow || fabs (vec3_dot (normal, cylinder->axis)) > CONTACT_ANGLE)
    return false;

  Vec3 lowest =
      vec3_step (cylinder->origin, vec3_normalize (vec3_reject (normal, cylinder->axis)), -cylinder->radius);
  return seen_from_other (mate_along_line (b, a, lowest, cylinder->axis, tolerance, mating), mating);
}

bool
mate_plane_with_cone (const PlacedFace *a, const PlacedFace *b, double tolerance, Mating *mating)
{
  const Carrier *cone = &b->carrier;
  Vec3 normal = a->carrier.axis;

  if (cone->hollow || fabs (M_PI / 2 - vec3_angle (normal, cone->axis) - cone->half_angle) > CONTACT_ANGLE
      || directions_parallel (normal, cone->axis))
    return false;

  Vec3 ruling = vec3_step (vec3_scale (cone->axis, cos (cone->half_angle)),
                           vec3_normalize (vec3_reject (normal, cone->axis)), -sin (cone->half_angle));
  return seen_from_other (mate_along_line (b, a, cone->origin, ruling, tolerance, mating), mating);
}

/* A ring lying flat touches along a circle; standing or leaning, at a point. */
bool
mate_plane_with_torus (const PlacedFace *a, const PlacedFace *b, double tolerance, Mating *mating)
{
  const Carrier *torus = &b->carrier;
  Vec3 normal = a->carrier.axis;

  /* The inner sheet of a torus that crosses itself ends in two tips, and a steep plane meets only those. */
  if (torus->hollow
      || torus->radius + torus->tube_radius * vec3_length (vec3_cross (normal, torus->axis)) < 0)
    return false;

  bool flat = directions_parallel (normal, torus->axis);
  Vec3 uphill = flat ? vec3_perpendicular (torus->axis) : vec3_normalize (vec3_reject (normal, torus->axis));
  Vec3 lowest = vec3_step (vec3_step (torus->origin, uphill, -torus->radius), normal, -torus->tube_radius);
  return seen_from_other (
      flat ? mate_along_circle (b, a, torus->origin, torus->axis, lowest, tolerance, mating)
           : mate_at_point (b, a, lowest, tolerance, mating),
      mating);
}

static bool
mate_crossed_cylinders (const PlacedFace *a, const PlacedFace *b, double tolerance, Mating *mating)
{
  const Carrier *first = &a->carrier, *second = &b->carrier;
  Vec3 across = vec3_cross (first->axis, second->axis), offset = vec3_sub (second->origin, first->origin);
  double along = vec3_dot (vec3_cross (offset, second->axis), across) / vec3_dot (across, across);
  Vec3 towards = vec3_scale (vec3_normalize (across), vec3_dot (offset, across) < 0 ? -1 : 1);

  return mate_at_point (a, b,
                        vec3_step (vec3_step (first->origin, first->axis, along), towards, first->radius),
                        tolerance, mating);
}

/* `a` is a shaft. */
static bool
mate_shaft (const PlacedFace *a, const PlacedFace *b, double tolerance, Mating *mating)
{
  const Carrier *shaft = &a->carrier, *other = &b->carrier;

  if (!directions_parallel (shaft->axis, other->axis))
    return !other->hollow && mate_crossed_cylinders (a, b, tolerance, mating);

  Vec3 centre = placement_point (&a->placement, a->face->centroid);
  Vec3 on_axis = vec3_sub (centre, carrier_radial (shaft, centre));
  if (vec3_length (carrier_radial (other, on_axis)) <= tolerance + GAP_SLACK
      || (other->hollow && other->radius <= shaft->radius))
    return false;

  Vec3 away = vec3_normalize (vec3_reject (carrier_normal (other, on_axis), shaft->axis));
  return mate_along_line (a, b, vec3_step (on_axis, away, -shaft->radius), shaft->axis, tolerance, mating);
}

bool
mate_tangent_cylinders (const PlacedFace *a, const PlacedFace *b, double tolerance, Mating *mating)
{
  if (!a->carrier.hollow)
    return mate_shaft (a, b, tolerance, mating);
  return !b->carrier.hollow && seen_from_other (mate_shaft (b, a, tolerance, mating), mating);
}

/* A ball that fills a groove touches it across the groove. */
static bool
mate_ball_in_groove (const PlacedFace *a, const PlacedFace *b, double tolerance, Mating *mating)
{
  const Carrier *ball = &a->carrier, *groove = &b->carrier;
  Vec3 along = vec3_normalize (vec3_cross (groove->axis, carrier_radial (groove, ball->origin)));

  return groove->kind == CARRIER_TORUS && groove->hollow
         && gap_closes (groove->tube_radius - carrier_distance (groove, ball->origin), tolerance)
         && mate_along_circle (a, b, ball->origin, along,
                               vec3_step (ball->origin, groove->axis, ball->radius), tolerance, mating);
}

static bool
mate_ball (const PlacedFace *a, const PlacedFace *b, double tolerance, Mating *mating)
{
  const Carrier *ball = &a->carrier, *other = &b->carrier;

  if (other->kind == CARRIER_FREEFORM
      || !gap_closes (carrier_distance (other, ball->origin) - ball->radius, tolerance))
    return false;
  if (other->kind == CARRIER_SPHERE && gap_closes (vec3_distance (ball->origin, other->origin), tolerance))
    return false;

  Vec3 point = vec3_step (ball->origin, carrier_normal (other, ball->origin), -ball->radius);
  bool on_axis =
      carrier_has_axis (other) && gap_closes (vec3_length (carrier_radial (other, ball->origin)), tolerance);
  if (on_axis ? mate_along_circle (a, b, ball->origin, other->axis, point, tolerance, mating)
              : mate_ball_in_groove (a, b, tolerance, mating))
    return true;
  g_array_set_size (mating->samples, 0);
  mating->contact = (Contact){ 0 };
  return mate_at_point (a, b, point, tolerance, mating);
}

bool
mate_with_ball (const PlacedFace *a, const PlacedFace *b, double tolerance, Mating *mating)
{
  if (!a->carrier.hollow)
    return mate_ball (a, b, tolerance, mating);
  return b->carrier.kind == CARRIER_SPHERE && !b->carrier.hollow
         && seen_from_other (mate_ball (b, a, tolerance, mating), mating);
}
