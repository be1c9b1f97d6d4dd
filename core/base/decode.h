/* Text files as editors save them. */
#pragma once

#include <glib.h>
#include <stdbool.h>

G_BEGIN_DECLS

/* The name of the UTF-16 or UTF-32 encoding in which the bytes begin, for g_convert; NULL for any other. */
const char *decode_wide_encoding (const char *bytes, gsize length);

/* UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, as UTF-8 without one and with "\n" for every
 * line end. Bytes that are none of these are read as Windows-1252, and `guessed_line` is then the first line
 * that holds one; else it is 0. NULL if the bytes are not text. The caller frees the result. */
char *decode_text (const char *bytes, gsize length, guint *guessed_line);

G_END_DECLS
