/* How two unit vectors lie to each other, whichever way round each points. */
#pragma once

#include "core/geometry/tolerances.h"
#include "core/geometry/vec3.h"

#include <glib.h>

/* For a rule that has an angle of its own, as one that must tell a draft from a straight wall. */
static inline bool
directions_within (Vec3 a, Vec3 b, double angle)
{
  return vec3_length (vec3_cross (a, b)) <= angle;
}

static inline bool
directions_parallel (Vec3 a, Vec3 b)
{
  return directions_within (a, b, ALIGNED_ANGLE);
}

static inline bool
directions_square (Vec3 a, Vec3 b)
{
  return fabs (vec3_dot (a, b)) <= ALIGNED_ANGLE;
}

typedef struct
{
  Vec3 direction;
  double weight;
} WeightedDirection;

/* Adds the weight to that of the same direction in an array of WeightedDirection, or appends it. */
void directions_tally (GArray *tally, Vec3 direction, double weight);

/* For sorting such an array. */
int directions_heavier_first (gconstpointer a, gconstpointer b);
