/* Each kind of result as rows of a sheet. docs/exports.md lists the columns. */
#pragma once

#include "core/query/findings.h"
#include "core/report/sheet.h"

typedef struct
{
  const char *name;  /* as on the command line: "features" */
  const char *label; /* marked with N_() */
  FindingKind kind;
} TableKind;

/* Ends with a NULL name. */
extern const TableKind table_kinds[];

const TableKind *table_kind_find (const char *name);

/* The haystack must hold results of this kind. A node that is no part adds nothing. A worded sheet is taken
 * to be of one definition, class or type of joint, which it does not repeat in each row. */
void sheet_add_result (Sheet *sheet, const Haystack *haystack, FindingKind kind, uint32_t index);
