/* Forward kinematics: from the joints' coordinates to where the links are. Private to core/motion. */
#pragma once

#include "core/geometry/interval.h"
#include "core/motion/travel.h"

/* One row of one joint's twist. */
typedef struct
{
  Freedom freedom; /* as modelled */
  Interval range;
  double value;
  Screw twist; /* where it is now */
} Coordinate;

typedef struct
{
  Mechanism *mechanism;
  Coordinate *coordinates;
  guint *first;       /* for each joint, its first coordinate; one more at the end */
  uint32_t *leads_to; /* for each link, its joint in the tree; NO_INDEX for a ground */
  Placement *motions; /* for each link */
  Placement *ends;    /* for each joint, where it would have its second link */
} Chain;

Chain chain_new (const Mechanism *mechanism, const GArray *travel);
void chain_clear (Chain *chain);

/* After a change to the values. */
void chain_update (Chain *chain);

/* Adds `sign` to `signs[j]` for each joint j between the link and its ground. */
void chain_mark_path (const Chain *chain, uint32_t link, int sign, int *signs);
