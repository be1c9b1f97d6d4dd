/* From clusters and the joints between them to the mechanism's links and joints. Private to core/motion. */
#pragma once

#include "core/motion/clusters.h"

/* Fills in the links, and the joints in no particular order or direction. */
void linkage_list (Mechanism *mechanism, const GArray *connections, const Clusters *clusters);

/* Counts each link's idle freedoms, and lets an idle pin's hold count for the joint between the links that it
 * connects. */
void linkage_find_idle (Mechanism *mechanism);

/* Chooses the grounds, and puts the joints in the order and direction of the trees that grow from them. */
void linkage_grow_trees (Mechanism *mechanism, uint32_t ground_part);
