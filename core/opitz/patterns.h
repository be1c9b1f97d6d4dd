/* The holes other than the main bores: their directions and their patterns. */
#pragma once

#include "core/opitz/reading.h"

/* Whether a hole makes a pattern with those like it among `holes` (const Hole *). With an `axis`, three on
 * one circle about it do too. */
bool hole_is_in_pattern (const Hole *hole, const GPtrArray *holes, const Axis *axis);

/* Adds the facts about `holes`, and claims them. `axis` is NULL for a part that is not turned. */
void patterns_read (Reading *reading, const GPtrArray *holes, const Axis *axis);
