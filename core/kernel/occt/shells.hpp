/* Which shells enclose material, and which are voids in it. */
#pragma once

#include "core/kernel/occt/patch.hpp"

/* For the patches of one solid: turns the outer shell outward, and its voids inward. */
void turn_shells_outward (std::vector<Patch> &patches);

/* Of sewn faces: each closed shell with the voids in it, and all that stays open. */
struct SortedShells
{
  std::vector<std::vector<Patch>> solids;
  std::vector<Patch> open;
};

SortedShells sort_shells (std::vector<Patch> patches);
