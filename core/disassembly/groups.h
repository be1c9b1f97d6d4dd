/* When no part can leave by itself. */
#pragma once

#include "core/disassembly/blocking.h"

/* The smallest group (uint32_t, ascending) that can leave the other parts that are `present`, or NULL.
 * Appends the directions (Vec3) in which it can. Uses every core. The caller owns the array. */
GArray *groups_find (Blocking *blocking, const bool *present, GArray *directions, GCancellable *cancellable);
