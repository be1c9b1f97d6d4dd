/* Whether the matches of one definition can stand for those of another. Private to core/feature. */
#pragma once

#include "core/feature/definition/definition.h"

/* True if the two bind the same faces and measure the same values. Names, motions and loads may differ. */
bool definitions_seek_alike (const Definition *a, const Definition *b);

/* The same but for their conditions, as with the sizes of a standard part. One search can serve both. */
bool definitions_bind_alike (const Definition *a, const Definition *b);
