/* The definitions at hand: the starter library, the user's own, and extra folders. A loaded library is
 * immutable; after a change on disk, load it again. */
#pragma once

#include "core/feature/definition/definition.h"

typedef enum
{
  ORIGIN_STARTER, /* paths_data ("library"); read-only */
  ORIGIN_USER,    /* paths_user_data ("library") */
  ORIGIN_EXTRA,   /* a further folder or file, such as a team's share */
} LibraryOrigin;

typedef struct
{
  Definition *definition;
  char *file;
  LibraryOrigin origin;
  bool enabled;
  Colour colour; /* the user's choice; an alpha of 0 if there is none */
} LibraryEntry;

typedef struct
{
  /* LibraryEntry *, by name. Names are unique: the user's hides an extra folder's, which hides the starter's.
   * Two of one rank are a problem, and the first counts. */
  GPtrArray *entries;
  GPtrArray *problems; /* GError *: what could not be loaded, with file, line and cause */
  GStrv folders;       /* the extra ones */
  GHashTable *stamps;  /* the state of each file and folder when it was read */
} Library;

/* Starter, user's and extra folders, with the user's choices (kept in a versioned key file in
 * paths_user_data). */
Library *library_load (void);

/* Only these .nrep or .xml files, and folders of them. Fails if one does not exist. */
Library *library_load_paths (const char *const *paths, GError **error);
Library *library_ref (const Library *library);
void library_unref (Library *library);

/* Whether anything that it was loaded from has changed, come or gone since. It asks the disk, so it may
 * block. */
bool library_is_stale (const Library *library);

const LibraryEntry *library_find (const Library *library, const char *name);

/* The enabled definitions, as a new array of new references. */
GPtrArray *library_definitions (const Library *library);

/* The next ones change the user's library on disk, atomically, and in turn with other processes. */

/* Returns the file written. If library_load would find the name, fails with TENON_ERROR_EXISTS unless
 * `replace`. Other definitions in the same file are kept, and a file that cannot be read whole is never
 * overwritten. */
char *library_store (const Definition *definition, bool replace, GError **error);

/* Of the user's own only. To undo it, store the definition again. */
bool library_delete (const char *name, GError **error);
bool library_rename (const char *name, const char *new_name, GError **error);
bool library_set_enabled (const char *name, bool enabled, GError **error);
bool library_set_colour (const char *name, Colour colour, GError **error);
bool library_set_folders (const char *const *folders, GError **error);

/* `name`, or the first of "name_2", "name_3", ... that is free. The caller frees it. */
char *library_free_name (const Library *library, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Library, library_unref)
