/* Making the disk fail. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Root may write anything. This thread, and those that it starts, give that up for a while. */
void mishap_obey_permissions (bool obey);

/* No file of this process can grow beyond `bytes`, as on a full disk; G_MAXSIZE lifts the limit. */
void mishap_limit_files (gsize bytes);

/* Hides the folder behind a tiny file system that only this process sees. False where that is not allowed. */
bool mishap_mount_small_disk (const char *folder);

/* Fills that disk with a file, whose path the caller frees. */
char *mishap_fill_disk (const char *folder);
