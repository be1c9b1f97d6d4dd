/* What the commands that use a catalogue share. */
#pragma once

#include "app/cli/command.h"
#include "app/cli/table.h"
#include "core/catalog/search.h"

#include <glib/gi18n.h>

#define CATALOG_OPTION(path)                                                                                 \
  {                                                                                                          \
    "catalog", 0, 0, G_OPTION_ARG_FILENAME, (path), N_ ("The catalogue (default: the window's)"),            \
        N_ ("FILE")                                                                                          \
  }

#define QUERY_OPTIONS(query)                                                                                 \
  { "code",                                                                                                  \
    0,                                                                                                       \
    0,                                                                                                       \
    G_OPTION_ARG_STRING,                                                                                     \
    &(query)->code,                                                                                          \
    N_ ("Only this code, with ? for any digit and [0-2] for a range"),                                       \
    N_ ("PATTERN") },                                                                                        \
      { "feature",                                                                                           \
        0,                                                                                                   \
        0,                                                                                                   \
        G_OPTION_ARG_STRING_ARRAY,                                                                           \
        &(query)->features,                                                                                  \
        N_ ("Only in assemblies with this definition or interlock class; may be repeated"),                  \
        N_ ("NAME") },                                                                                       \
      { "text",                                                                                              \
        0,                                                                                                   \
        0,                                                                                                   \
        G_OPTION_ARG_STRING,                                                                                 \
        &(query)->text,                                                                                      \
        N_ ("Only with this in the name, the note or the path"),                                             \
        N_ ("TEXT") },                                                                                       \
  {                                                                                                          \
    "limit", 0, 0, G_OPTION_ARG_INT, &(query)->limit, N_ ("The most results, or 0 for all"), N_ ("N")        \
  }

/* `path` may be NULL, for the default. */
Catalog *command_open_catalog (const char *path, CatalogMode mode, GError **error);

/* The same for a search. It checks the limit, and warns of an empty or outdated catalogue. */
Catalog *command_open_for_search (const char *path, const CatalogQuery *query, GError **error);

/* The members that every result has. */
void command_report_hit (JsonBuilder *json, const CatalogHit *hit);

/* Of a part, the cells code, name, size, file and note; of an assembly, name, parts, features, file and note.
 */
void command_tabulate_hit (Table *table, const CatalogHit *hit);
