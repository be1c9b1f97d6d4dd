/* The unbounded surface that a face lies on, with its outward side. */
#pragma once

#include "core/geometry/placement.h"

#include <stdint.h>

G_BEGIN_DECLS

typedef enum
{
  CARRIER_PLANE,
  CARRIER_CYLINDER,
  CARRIER_CONE,
  CARRIER_SPHERE,
  CARRIER_TORUS,
  CARRIER_FREEFORM,
  N_CARRIER_KINDS
} CarrierKind;

typedef struct
{
  /* A point of a plane or of a cylinder's axis, a cone's apex, the centre of a sphere or torus. */
  Vec3 origin;
  /* Unit. A plane's outward normal; a cone's points from the apex towards the face; a sphere's is arbitrary.
   */
  Vec3 axis;
  double radius; /* of a cylinder or sphere; of a torus's centre circle, negative for the inner sheet of one
                    that crosses itself */
  double tube_radius; /* of a torus */
  double half_angle;  /* of a cone, between 0 and pi/2 */
  CarrierKind kind;
  /* 1 for a hole, a socket or a groove: the outward normal points towards the axis or centre. Else 0. */
  uint32_t hollow;
} Carrier;

/* As written in JSON: "plane", "cylinder", ... */
const char *carrier_kind_name (CarrierKind kind);

/* Translated, for people: "plane", "hole", "shaft", "ball", ... */
const char *carrier_label (const Carrier *carrier);

/* Cylinders, cones and tori. */
bool carrier_has_axis (const Carrier *carrier);

/* Those, and planes. */
bool carrier_has_direction (const Carrier *carrier);

Carrier carrier_place (const Carrier *carrier, const Placement *placement);

/* The next three are not for freeform carriers. */

/* The outward unit normal at the carrier's point nearest to `point`. */
Vec3 carrier_normal (const Carrier *carrier, Vec3 point);

/* Positive on the outward side. */
double carrier_distance (const Carrier *carrier, Vec3 point);
Vec3 carrier_project (const Carrier *carrier, Vec3 point);

/* From the axis to `point`, at right angles. */
Vec3 carrier_radial (const Carrier *carrier, Vec3 point);

G_END_DECLS
