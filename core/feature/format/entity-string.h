/* The escapes inside a string of ISO 10303-21. */
#pragma once

#include <glib.h>

/* Reads the string whose opening quote `*cursor` points at, and moves past it. NULL if its line ends first.
 * The caller frees it. */
char *entity_read_string (const char **cursor);
