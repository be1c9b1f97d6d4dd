/* The rows of the Features tab: definitions, their matches, and below each its parameters, its motion and the
 * matches within it. */
#pragma once

#include "ui/document/match-set.h"
#include "ui/widgets/row.h"

/* The tag of a match's own row; those below it select it too. */
#define TAG_MATCH 1

/* The rest are one level down. */
#define SIZES_IN_MATCH_ROW 2

/* Of the matches that are listed. The set must have a recognition. */
GListModel *feature_rows_new (TenonMatchSet *set);

/* The path to the row of a selected definition or match; returns its depth, or 0 if it has none. */
guint feature_rows_path (TenonMatchSet *set, Selection selection, guint path[2]);

uint32_t recognition_definition_of (const Recognition *recognition, uint32_t match);

/* NULL for VERDICT_NONE. */
const char *verdict_icon (Verdict verdict);

/* Sets the row's remark. */
void row_show_review (TenonRow *row, Review review);
