/* Searching and filtering: `bolt`, `diameter > 8`, `gap >= 0.1 and plate`, `not (confirmed or dismissed)`.
 *
 * A word, or a phrase in quotes, must occur in what the thing is called, in any letter case. A comparison is
 * an expression (core/feature/expression/expression.h) whose bare lengths are in the user's unit. It holds if
 * it does for any of the thing's values of that name, so `diameter` stands for each parameter of that kind;
 * and it fails if the thing has none. Terms side by side must all hold. */
#pragma once

#include "core/feature/match/recognize.h"
#include "core/twist/freedom.h"

/* Immutable, so any thread may use it. */
typedef struct Query Query;

/* `recognition` (nullable) lends the names of its definitions' parameters. An empty text accepts everything.
 * On failure `column` (nullable; in characters, from 1) points at the fault. */
Query *query_parse (const char *text, const Recognition *recognition, guint *column, GError **error);
Query *query_ref (const Query *query);
void query_unref (Query *query);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Query, query_unref)
