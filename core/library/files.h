/* Files of definitions, in either format. */
#pragma once

#include "core/feature/definition/definition.h"

/* An empty array that owns its Definition *, or its GError *. */
GPtrArray *definition_array_new (void);
GPtrArray *problem_array_new (void);

/* Whether the name ends in .nrep or .xml, in any letter case. */
bool library_file_is_known (const char *path);

/* As nrep_parse, for a file on disk. Its content tells the format. */
void library_file_read (const char *path, GPtrArray *definitions, GPtrArray *problems);

/* Fails, with the cause, unless library_file_is_known. */
bool library_file_check_name (const char *path, GError **error);

/* Makes these definitions, with their comments, all that the file holds. Its extension chooses the format. To
 * keep what it holds, see export.h. */
bool library_file_write (const Definition *const *definitions, guint count, const char *path, GError **error);
