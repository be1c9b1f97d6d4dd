/* Checks a model against what core/model/model.h and shape.h promise. */
#pragma once

#include "core/model/model.h"

/* One line for each promise that is broken; empty if all are kept. The caller frees it. */
char *promises_broken (const Model *model);
