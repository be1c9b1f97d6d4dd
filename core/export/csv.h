/* Results as CSV for a spreadsheet. docs/exports.md describes it. */
#pragma once

#include "core/results/result-set.h"

typedef enum
{
  CSV_POINT, /* 1.5, with commas between cells */
  CSV_COMMA, /* 1,5, with semicolons between cells */
} CsvDialect;

/* The findings of one kind. The caller frees the text. */
char *csv_format (const ResultSet *findings, ResultKind kind, CsvDialect dialect);
