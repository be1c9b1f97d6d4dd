/* Points that are laid out regularly. */
#pragma once

#include "core/geometry/vec3.h"

#include <glib.h>

/* Distances in one pattern agree to this share, since drawings round coordinates. */
#define SPACING_SHARE 0.02

/* Whether the points (Vec3) are three or more, equally spaced; or four or more, symmetric about their middle.
 */
bool points_form_pattern (const GArray *points);
