/* For storing many definitions without loading the library again for each. */
#pragma once

#include "core/library/library.h"

/* As library_store with `replace`. `library` comes from library_load, and nothing of this name has been
 * stored since. */
char *library_store_in (const Library *library, const Definition *definition, GError **error);
