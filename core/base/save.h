/* Writing a file so that a failure loses nothing. */
#pragma once

#include <glib.h>
#include <stdbool.h>

G_BEGIN_DECLS

/* Replaces the file atomically. A link is followed, the file's permissions are kept, and a read-only file is
 * refused. The error names the file and the cause. */
bool save_text (const char *path, const char *text, GError **error);
bool save_bytes (const char *path, const void *bytes, gsize size, GError **error);

G_END_DECLS
