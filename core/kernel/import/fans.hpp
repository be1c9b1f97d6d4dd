/* Where loose faces meet, found from their geometry alone. */
#pragma once

#include "core/kernel/occt/brep.hpp"

/* One face at a point of an edge. */
struct Blade
{
  uint32_t face;
  int sense;    /* 1 if the front of its surface looks towards larger angles, else -1 */
  double angle; /* about the edge, at which the face leaves it; only in a fan of more than two */
  Box edge;     /* around the whole edge as this face has it */
};

/* All faces whose borders run through one point, in one direction. */
using Fan = std::vector<Blade>;

/* One for each edge of each face, but for seams and for edges as short as a gap. */
std::vector<Fan> find_fans (const std::vector<BrepFace> &faces);
