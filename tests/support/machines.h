/* Mechanisms whose motion is known by construction. */
#pragma once

#include "tests/support/support.h"

/* Parts "ground", "crank", "coupler" and "rocker", pinned at (0, 0) and (lengths[0], 0) and lying in layers
 * along z. The crank stands at 60 degrees. `pivots` (nullable) receives the four pins' places, from the
 * crank's own on. */
Assembly *machine_four_bar (const double lengths[4], Vec3 pivots[4]);

/* "left" and "right" with interleaved knuckles about the z axis, and a loose "pin". */
Assembly *machine_hinge (void);
