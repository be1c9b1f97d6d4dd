/* All faces of a body, meshed so that neighbours share their nodes. */
#pragma once

#include "core/kernel/occt/patch.hpp"

#include <deque>

struct Patchwork
{
  std::deque<SharedEdge> edges;
  std::vector<Patch> patches;
  Vec3 reference{}; /* the point that volumes are measured from */

  explicit Patchwork (const Brep &brep);
};
