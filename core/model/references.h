/* The other files that a model was read from. */
#pragma once

#include "core/model/model.h"

/* Their absolute paths (char *). For one that was not found, the path at which it would be. */
GPtrArray *model_list_references (const Model *model);
