/* One part against another. */
#pragma once

#include "core/collision/front.h"

typedef enum
{
  SWEEP_NEAREST,
  SWEEP_ANY, /* gives 0 as soon as anything is in the way */
} SweepAim;

/* How far `moving` can go along the orbits, from 0 to `reach`. `fits` (TightFit) are those between the two.
 */
double sweep_bodies (const Body *moving, const Body *still, const Orbits *orbits, const GArray *fits,
                     double tolerance, double reach, SweepAim aim);
