/* The simplest guide: a floor between two upright walls. Private to core/adapt. */
#pragma once

#include "core/adapt/graph.h"
#include "core/geometry/interval.h"

typedef struct
{
  Vec3 mouth; /* between the tops of the walls, where the slider is */
  Vec3 out;   /* the floor's normal */
  double width, depth;
  Interval run; /* of the walls, from the mouth along the joint's slide */
} Channel;

/* False unless the joint's interface on `link` is such a channel and nothing else. */
bool channel_find (const KinematicGraph *graph, const GraphJoint *joint, uint32_t link, Channel *channel);
