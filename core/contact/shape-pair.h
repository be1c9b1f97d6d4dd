/* All contacts between two shapes in one relative pose. Private to core/contact. */
#pragma once

#include "core/contact/mating.h"
#include "core/geometry/box-tree.h"

typedef struct
{
  const Shape *shapes[2];
  const BoxTree *faces; /* of the first shape */
  Placement placement;  /* of the second shape in the frame of the first */
} ShapePair;

/* Mating, in the frame of the first shape, ordered by faces. `leader` indexes this array, and the parts are
 * unset. */
GArray *shape_pair_solve (const ShapePair *pair, double tolerance, GCancellable *cancellable);
