/* Keeping notes on their parts while files change. For this folder, and within a transaction.
 *
 * Notes belong to a path, not to its entry, so they outlive it. A note is never edited: a new one marks the
 * old as replaced, so a merge can take the notes of both sides and lose none. A note that follows its file is
 * copied, with its text and its time of writing. */
#pragma once

#include "core/catalog/database.h"

/* In place of the id of a note whose part is not in its file. Every id has a colon. */
#define NOTE_WAITS "?"

/* For SQL. Two machines may have different files at one path, so a note's id alone does not tell its part. */
#define NOTE_IS_ON_PART                                                                                      \
  "(parts.part = notes.part AND parts.name = notes.name AND abs(parts.volume - notes.volume) <= 1e-3 * "     \
  "notes.volume)"
#define NOTE_HAS_FILE(note) "EXISTS (SELECT 1 FROM files WHERE files.path = " note ".path)"
#define NOTES_ARE_COPIES(a, b) "(" a ".written = " b ".written AND " a ".text = " b ".text)"

/* Marks a row of `notes` as replaced, with the copies that its file left at paths that are gone. */
void notes_replace (Catalog *catalog, gint64 row);

/* Gives a mark to each note that has none and is on a part or an assembly in `schema`: "main", or "other"
 * during a merge. */
void notes_mark (Catalog *catalog, const char *schema);

/* Puts each note at the path onto its part, or has it wait. NULL means every path. */
void notes_place (Catalog *catalog, const char *path);

/* Gives a file that was just stored the notes on others with the same content. */
void notes_follow_content (Catalog *catalog, const char *path, const char *digest, bool is_new);

/* The set of the paths that have both notes and an entry. The caller owns it. */
GHashTable *notes_list_paths (Catalog *catalog);

/* Gives the notes on each file that is gone to the one among `new_paths` that has the same parts.
 * `known_paths` is what notes_list_paths gave before those were added and the others forgotten. */
void notes_follow_renamed (Catalog *catalog, const GPtrArray *new_paths, GHashTable *known_paths);
