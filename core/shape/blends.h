/* Edge chamfers and fillets: faces that only break an edge, and are small for a part of this size. A relief
 * or a narrow step is none, though neighbours.h sees across those too. */
#pragma once

#include "core/shape/survey.h"

/* Sets `bridge` and `blend` of each face. */
void blends_mark (Survey *survey);
