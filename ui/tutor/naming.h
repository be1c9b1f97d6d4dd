/* A name for a feature that the user has not named. */
#pragma once

#include "core/feature/match/match.h"
#include "core/library/library.h"

/* From the smallest part and the way it moves: "guide_pin_slot". It is free in `library`, which may be NULL.
 * The caller frees it. */
char *propose_name (const Match *example, const Model *model, const Library *library);
