/* Loose pins, bushes and washers, which a sketch would draw as part of a link. Private to core/adapt. */
#pragma once

#include "core/motion/mechanism.h"

/* For each link of the mechanism, the link that it counts with: its host, or itself. The caller frees it. */
uint32_t *loose_pins_find_hosts (const Mechanism *mechanism);
