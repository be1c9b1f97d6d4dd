/* Where parts go in an exploded view. */
#pragma once

#include "core/model/model.h"

/* For each part, its shift when fully exploded. The caller frees the array. */
Vec3 *explosion_shifts (const Model *model);
