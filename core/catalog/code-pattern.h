/* Codes with wildcards and ranges. */
#pragma once

#include <glib.h>

/* Each place of the pattern is a digit; ?, x or . for any; or a set such as [0-2] or [147]. A * is as
 * good as a ?, places that are left off match anything, and spaces are ignored. The secondary code takes
 * letters. Returns the same in the form of SQLite's GLOB, which the caller frees. */
char *code_pattern_to_glob (const char *pattern, GError **error);
