/* A long JSON array, which is written in pieces on every core and is never in memory whole. */
#pragma once

#include "core/report/json.h"

#include <stdio.h>

typedef struct
{
  const char *name;
  guint count;
  /* Adds one value. It is called from several threads. */
  void (*report) (JsonBuilder *json, guint index, gconstpointer data);
  gconstpointer data;
} JsonList;

/* Ends the open top object of `json`, which must have a member, and prints it on one line, with the lists as
 * its last members. */
void report_print (FILE *stream, JsonBuilder *json, const JsonList *lists, guint n_lists);
