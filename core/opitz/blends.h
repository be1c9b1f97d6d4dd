/* Edge chamfers and fillets, which most rows pass over. */
#pragma once

#include "core/opitz/survey.h"

/* Sets `bridge` and `blend` of each face. */
void blends_mark (Survey *survey);
