/* Makes faces fit for meshing. */
#pragma once

#include "core/kernel/occt/brep.hpp"

enum class Healing
{
  LIGHT,    /* only what STEP leaves out: seams, poles, and the curves of edges in curved surfaces */
  THOROUGH, /* also gaps, crossings, and loops that run the wrong way; several times slower */
};

void heal (Brep &brep, Healing healing);

/* Joins faces along the edges that coincide, turns them all one way, and numbers the shells that result. */
void sew (Brep &brep);

/* One Brep for each closed shell, and one for all that stays open. */
std::vector<Brep> separate (const Brep &brep);
