/* Tells a left-hand thread from a right-hand one, whose centres and spreads are the same. */
#pragma once

#include "core/model/shape.h"

/* 1 or -1 for a freeform face that clearly winds, and the other for its mirror image. Else 0. */
int face_winding (const Shape *shape, const Face *face);
