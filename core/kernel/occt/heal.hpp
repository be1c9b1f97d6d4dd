/* Mends what few files need, with OCCT's slow and thorough tools. */
#pragma once

#include "core/kernel/occt/brep.hpp"

/* Whether the face is about as narrow as the gaps that sewing closes. */
bool is_sliver (const TopoDS_Face &face);

/* Gives the faces the seams and the curves in their surfaces that OCCT's sewing relies on. With
 * `keeps_balls`, a lone loop that runs backwards on a sphere is a hole in the whole ball, and no mistake. */
void heal (Brep &brep, bool keeps_balls = false);

/* Joins faces along the edges that coincide, turns them all one way, and numbers the shells that result.
 * Faces that cannot be sorted out stay as they are. */
void sew (Brep &brep);
