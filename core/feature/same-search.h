/* Whether the matches of one definition can stand for those of another. Private to core/feature. */
#pragma once

#include "core/feature/definition.h"

/* True if the two bind the same faces and measure the same values. Names, motions and loads may differ. */
bool definitions_seek_alike (const Definition *a, const Definition *b);
