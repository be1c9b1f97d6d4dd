/* Matches as rows: definitions, their matches, and under each its parameters, motion and nested matches. */
#pragma once

#include "ui/row.h"

/* The document must have a recognition. The caller owns the list. */
GListModel *feature_rows_new (TenonDocument *document);

/* Fills in the path to a selected definition or match, and returns its depth: 0 for any other selection. */
guint feature_rows_path (const Recognition *recognition, Selection selection, guint path[2]);

/* The index of a match's definition. */
uint32_t recognition_definition_of (const Recognition *recognition, uint32_t match);
