/* Mechanisms whose motion is known by construction. */
#pragma once

#include "tests/support/support.h"

/* Parts "ground", "crank", "coupler" and "rocker", pinned at (0, 0) and (lengths[0], 0) and lying in layers
 * along z. The crank stands at 60 degrees. `pivots` (nullable) receives the four pins' places, from the
 * crank's own on. */
Assembly *machine_four_bar (const double lengths[4], Vec3 pivots[4]);

/* "left" and "right" with interleaved knuckles about the z axis, and a loose "pin". */
Assembly *machine_hinge (void);

/* Writes a "slide" with a slot and a hole, which two pins of a "base" lock: a 6 mm pin in the hole, and one
 * in the slot. With a `hole` of 0 it has no hole and the base no such pin, and it slides and turns. Returns
 * the path. */
char *machine_write_slide (const char *name, double slot_length, double hole, guint style, guint32 seed);
