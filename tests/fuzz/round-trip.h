/* What the harnesses of the two formats of definitions check. */
#pragma once

#include "core/feature/definition/definition.h"

typedef void (*DefinitionParser) (const char *bytes, gsize length, const char *file, GPtrArray *definitions,
                                  GPtrArray *problems);

/* Any input gives a definition or a readable problem, and what it gives survives being written as N-Rep. */
void check_round_trip (DefinitionParser parse, const uint8_t *data, size_t size);
