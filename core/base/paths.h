/* Where Tenon's own files are, in a build folder or installed. The caller frees each result. */
#pragma once

#include <glib.h>
#include <stdbool.h>

G_BEGIN_DECLS

/* A shipped file or folder, such as "library" or "samples/vice.step". */
char *paths_data (const char *relative);

/* The child process. TENON_KERNEL overrides it. */
char *paths_kernel (void);

/* The child process that edits. TENON_EDITOR overrides it. */
char *paths_editor (void);

/* Tells gettext where the translations are. Each program calls it once, after setlocale. */
void paths_bind_translations (void);

/* Below $XDG_DATA_HOME/tenon. Creates nothing. */
char *paths_user_data (const char *relative);

/* Below $XDG_CACHE_HOME/tenon. Creates nothing. */
char *paths_user_cache (const char *relative);

/* Also through symbolic and hard links. Files that are not there yet are the same if their names and folders
 * are. */
bool paths_are_one_file (const char *a, const char *b);

G_END_DECLS
