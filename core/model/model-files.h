/* Finding the models in folders. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* What the names of models end in, without the dot and in lower case. It ends with NULL. */
extern const char *const model_suffixes[];

bool is_model_name (const char *name);

/* The paths (char *) of the models in or below each folder of `paths`, sorted by name, with every other path
 * as it is given. Hidden names are skipped, links are followed, and no folder is listed twice. A folder that
 * cannot be read is listed itself, so that opening it tells the cause. */
GPtrArray *model_files_list (const char *const *paths);
