/* Text files as editors save them. A byte-order mark declares an encoding, and nothing is guessed. */
#pragma once

#include <glib.h>
#include <stdbool.h>

G_BEGIN_DECLS

/* The encoding that the bytes declare by a byte-order mark, for g_convert; NULL if they have no mark. */
const char *decode_declared_encoding (const char *bytes, gsize length);

/* As UTF-8 without a mark, and with "\n" for every line end. Bytes without a mark are UTF-8: where they are
 * not valid they become U+FFFD, and `garbled_line` is the first line with one; else it is 0. NULL if the
 * bytes are not text. The caller frees the result. */
char *decode_text (const char *bytes, gsize length, guint *garbled_line);

G_END_DECLS
