/* What the searches share: choosing rows, and loading the chosen ones. All are for use within a transaction.
 */
#pragma once

#include "core/catalog/database.h"
#include "core/catalog/search.h"

typedef enum
{
  AMONG_PARTS,
  AMONG_ASSEMBLIES,
} Among;

/* "SELECT `columns`", from `parts` or `files`, of the rows that the query asks for, and then `order`. */
Rows *select_wanted (Catalog *catalog, Among among, const CatalogQuery *query, const char *columns,
                     const char *order);

/* Whether a feature with this name is one that `wanted` asks for. */
bool feature_is_wanted (const char *name, const char *wanted);

/* An array that owns its hits. */
GPtrArray *hit_array_new (void);

/* By their rows of `parts` and `files`. NULL after a failure. */
CatalogHit *hit_load_part (Catalog *catalog, gint64 id);
CatalogHit *hit_load_assembly (Catalog *catalog, gint64 id, const char *const *wanted_features);
