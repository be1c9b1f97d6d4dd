/* What the user chose about the library: extra folders, and each definition's switch and colour. */
#pragma once

#include "core/base/save.h"
#include "core/library/library.h"

/* The caller frees it. */
char *choices_file_path (void);

/* Every change to the choices or to the user's definitions holds this, from its first reading on. */
FolderLock choices_lock_library (void);

/* Empty if there is no file yet. NULL if the file is damaged or from a newer Tenon. */
GKeyFile *choices_read_file (GError **error);

/* The caller frees it. */
GStrv choices_folders (GKeyFile *choices);

/* Sets the entry's switch and colour. */
void choices_apply (GKeyFile *choices, LibraryEntry *entry);

/* Carries the choices over to a new name, on disk. The caller holds the lock. */
bool choices_rename (const char *name, const char *new_name, GError **error);
