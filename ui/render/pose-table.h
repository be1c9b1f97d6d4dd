/* Numbers things by what they are made of and how that is placed, so that repeats can be drawn as instances.
 */
#pragma once

#include "core/geometry/placement.h"

#include <stdint.h>

GHashTable *pose_table_new (void);

/* From 0, in the order of first appearance. */
uint32_t pose_table_index (GHashTable *table, const uint32_t ids[4], const Placement *pose);
