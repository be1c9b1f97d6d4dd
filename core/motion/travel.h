/* Limits of travel, from the geometry: the end of a slot, a shoulder, the first collision. */
#pragma once

#include "core/motion/mechanism.h"

/* For each row of a twist, from the position as modelled; in millimetres for a slide, else radians. */
typedef struct
{
  double range[6][2];  /* infinite where nothing stops it */
  double useful[6][2]; /* finite: half a turn, or as far as the parts stay engaged */
} Travel;

/* These block for a while, and use every core. Each returns an array of Travel, or NULL when cancelled. */

/* For each joint: its two links against each other. */
GArray *mechanism_joint_travel (const Mechanism *mechanism, const Progress *progress,
                                GCancellable *cancellable, GError **error);

/* For each pair: its two parts alone. */
GArray *mechanism_pair_travel (const Mechanism *mechanism, const Progress *progress,
                               GCancellable *cancellable, GError **error);
