/* All the decisions in a model's .tenon file that cannot be placed. */
#pragma once

#include "core/feature/match/recognize.h"
#include "core/sidecar/waiting.h"

/* An array of WaitingDecision *: joint choices, then reviews, then Opitz entries. A file that is broken or
 * newer is an error that names it. Blocks. */
GPtrArray *decisions_list_waiting (const Recognition *recognition, GError **error);

/* Takes one out of the file. It is an error if none that waits has this key. Blocks. */
bool decisions_discard (const Recognition *recognition, const char *key, GError **error);
