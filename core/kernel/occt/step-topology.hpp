/* STEP solids and shells as OCCT faces. It uses none of OCCT's global state, so bodies can be read at once.
 */
#pragma once

#include "core/kernel/occt/brep.hpp"
#include "core/kernel/scene/scene.h"

/* The faces have no seams and no curves in their surfaces yet. One that cannot be read is counted. */
Brep read_step_body (const Body &body);
