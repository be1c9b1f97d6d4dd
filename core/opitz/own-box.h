/* The boxes that belong to a shape, whatever its pose. */
#pragma once

#include "core/geometry/interval.h"
#include "core/model/shape.h"

typedef struct
{
  Placement frame; /* at the centre, with x along the longest side and z along the shortest */
  double sides[3];
} OwnBox;

/* How the surface spreads about its centre: the second moments of its area, and their principal axes. */
typedef struct
{
  double moments[3][3];
  Vec3 axes[3];
} Spread;

Spread shape_spread (const Shape *shape);

/* The second moment between two unit directions. */
double spread_between (const Spread *spread, Vec3 a, Vec3 b);

/* The directions (Vec3) that planes face and round faces run in, those of most area first; then the
 * principal axes. */
GArray *shape_directions (const Shape *shape, const Spread *spread);

/* `smallest` has the least volume. `stock` is the one that lies square to the most faces, as the raw block
 * would; they differ for a cross, say. */
void own_boxes_find (const Shape *shape, const GArray *directions, OwnBox *smallest, OwnBox *stock);

Interval shape_extent (const Shape *shape, Vec3 direction);

static inline Vec3
frame_axis (const Placement *frame, int index)
{
  return index == 0 ? frame->x : index == 1 ? frame->y : frame->z;
}
