/* Finding the results that a haystack lacks. */
#pragma once

#include "core/query/findings.h"

/* Adds the interlocks, or the mechanism with the choices of the .tenon file, to a haystack that holds its own
 * references and has contacts. Does nothing if it has them, or for another kind. Blocks. */
bool haystack_complete (Haystack *haystack, FindingKind kind, const Progress *progress,
                        GCancellable *cancellable, GError **error);

/* Everything in it. */
Findings *findings_of_everything (const Haystack *haystack);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Haystack, haystack_clear)
