/* The axis that a shape is made about. */
#pragma once

#include "core/model/shape.h"

/* That of its largest round face, in its own frame. False if it has none, or if that is only a hole or a
 * rounded corner off to one side. */
bool shape_main_axis (const Shape *shape, Vec3 *point, Vec3 *axis);
