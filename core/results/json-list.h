/* A long JSON array, which is written in pieces on every core and is never in memory whole. */
#pragma once

#include "core/analysis/analysis.h"
#include "core/results/json.h"

#include <stdio.h>

typedef struct
{
  const char *name;
  guint count;
  /* Adds one value. It is called from several threads. */
  void (*report) (JsonBuilder *json, const Analysis *analysis, uint32_t index);
  const Analysis *analysis;
} JsonList;

/* Ends the open top object of `json`, which must have a member, and prints it on one line, with the lists as
 * its last members. */
void report_print (FILE *stream, JsonBuilder *json, const JsonList *lists, guint n_lists);
