/* Writing a file so that a failure loses nothing. */
#pragma once

#include <glib.h>
#include <stdbool.h>

G_BEGIN_DECLS

/* Replaces the file atomically. A link is followed, the file's permissions are kept, and a read-only file is
 * refused. The error names the file and the cause. */
bool save_text (const char *path, const char *text, GError **error);
bool save_bytes (const char *path, const void *bytes, gsize size, GError **error);

/* Whether saving is likely to work, to ask before the content is made. */
bool save_check (const char *path, GError **error);

/* Waits until no other thread or process holds the folder, so that reading, changing and saving a file in it
 * are one step. It cannot be taken twice. Where there are no locks it is negative, and work goes on without.
 */
typedef int FolderLock;
FolderLock folder_lock (const char *folder);
void folder_unlock (FolderLock lock);

G_DEFINE_AUTO_CLEANUP_FREE_FUNC (FolderLock, folder_unlock, -1)

G_END_DECLS
