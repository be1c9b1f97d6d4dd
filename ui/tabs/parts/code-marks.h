/* What a digit looks like on its part. */
#pragma once

#include "core/opitz/opitz.h"
#include "ui/render/layer.h"

/* The part alone, with the faces that make one row of a digit apply lit; for digits 1 and 6, with its sizes
 * too. `row` may be one that does not apply, or OPITZ_UNSET. */
Layer *code_marks_layer_new (const OpitzCodes *codes, uint32_t part, OpitzPlace place, int row);
