/* The rows of the Features tab: definitions, their matches, and below each its parameters, its motion and the
 * matches within it. */
#pragma once

#include "ui/document/match-set.h"
#include "ui/widgets/row.h"

/* The tag of a match's own row; those below it select it too. */
#define TAG_MATCH 1

/* Of the matches that are listed. The set must have a recognition. */
GListModel *feature_rows_new (TenonMatchSet *set);

/* The path to the row of a selected definition or match; returns its depth, or 0 if it has none. */
guint feature_rows_path (TenonMatchSet *set, Selection selection, guint path[2]);
