/* Files of definitions, in either format. */
#pragma once

#include "core/feature/definition.h"

/* An empty array that owns its Definition *, or its GError *. */
GPtrArray *definition_array_new (void);
GPtrArray *problem_array_new (void);

/* Whether the name ends in .nrep or .xml, in any letter case. */
bool library_file_is_known (const char *path);

/* As nrep_parse, for a file on disk. Its content tells the format. */
void library_file_read (const char *path, GPtrArray *definitions, GPtrArray *problems);
