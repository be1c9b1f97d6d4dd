/* A bare length that is typed is in the user's unit, but in a stored expression it is in millimetres. */
#pragma once

#include "core/feature/expression/expression.h"

/* `text` with `unit` after each bare number that stands for a length, an area or a volume: "2 * width > 1"
 * becomes "2 * width > 1 in". A value that is bare as a whole is taken for `bare`. The text is unchanged if
 * it does not parse, or if the user's unit is the millimetre, which leaves no doubt. The caller frees it. */
char *expression_state_unit (const char *text, ExpressionRole role, const Scope *scope, Quantity bare,
                             const char *unit);
