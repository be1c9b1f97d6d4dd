/* The --library option, which several commands share. */
#pragma once

#include "app/cli/command.h"
#include "core/library/library.h"
#include "core/query/findings.h"

#include <glib/gi18n.h>

#define LIBRARY_OPTION(paths)                                                                                \
  {                                                                                                          \
    "library", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, (paths),                                                   \
        N_ ("Use only this file or folder of definitions; may be repeated"), N_ ("PATH")                     \
  }

/* These paths, or with NULL the starter library and the user's. Prints what could not be loaded, and fails if
 * the paths give nothing but problems. */
Library *command_load_library (GStrv paths, GError **error);

/* If the .tenon file cannot be read, warns of that and gives none. */
Reviews *command_load_reviews (const Recognition *recognition);

/* With the library's enabled definitions. Prints its warnings. */
Recognition *command_recognize (const Contacts *contacts, const Library *library);

/* Opens FILE with its contacts, and with its matches unless `library` is NULL. */
bool command_open_haystack (const Invocation *invocation, const Library *library, Haystack *haystack,
                            GError **error);
