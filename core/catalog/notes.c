/* Notes belong to a path, not to its entry, so they outlive it. A note is never edited: a new one marks the
 * old as replaced. A merge can then take the notes of both sides, and lose none. */
#include "core/base/error.h"
#include "core/catalog/database.h"
#include "core/catalog/record.h"

#include <glib/gi18n.h>

/* A part with another name is the same part only if its volume is the same but for rounding. */
#define UNCHANGED_VOLUME_SHARE 1e-6

/* The parts at a note's path that it may be on. The name counts most, since a part that was edited keeps it.
 * Another name will do only for a file's one part, or if it is not among the earlier names in ?2: a part that
 * was deleted must not leave its note to its mirror image. */
#define LIKELY_PARTS                                                                                         \
  "(SELECT parts.part, parts.name, parts.volume, 4 * (parts.name = notes.name)"                              \
  " + 2 * (abs(parts.volume - notes.volume) <= ?1 * notes.volume) + (parts.part = notes.part) AS evidence"   \
  " FROM files JOIN parts ON file = files.id WHERE files.path = notes.path AND evidence > 0"                 \
  " AND (parts.name = notes.name OR n_parts = 1 OR instr(?2, char(10) || parts.name || char(10)) = 0))"

#define RELINK                                                                                               \
  "UPDATE main.notes SET (part, name, volume) ="                                                             \
  " (SELECT part, name, volume FROM " LIKELY_PARTS " ORDER BY evidence DESC, part LIMIT 1)"                  \
  " WHERE part != '' AND NOT replaced AND EXISTS " LIKELY_PARTS

void
notes_relink (Catalog *catalog)
{
  database_run (catalog, RELINK, "dt", UNCHANGED_VOLUME_SHARE, NULL);
}

char *
notes_list_names (Catalog *catalog, const char *path)
{
  g_autoptr (Rows) rows =
      database_query (catalog,
                      "SELECT char(10) || group_concat(parts.name, char(10)) || char(10)"
                      " FROM files JOIN parts ON file = files.id WHERE path = ? GROUP BY path",
                      "t", path);

  return database_next (catalog, rows) ? g_strdup (rows_string (rows, 0)) : NULL;
}

void
notes_follow (Catalog *catalog, const Record *record, const char *earlier_names)
{
  const char *digest = g_array_index (record->sources, Source, 0).digest;

  /* A file that was moved, renamed or copied brings its notes along. */
  database_run (catalog,
                "INSERT INTO notes SELECT lower(hex(randomblob(16))), ?1, digest, part, name, volume, text,"
                " max(written), 0 FROM notes WHERE digest = ?2 AND NOT replaced"
                " AND NOT EXISTS (SELECT 1 FROM notes WHERE path = ?1) GROUP BY part, text",
                "tt", record->path, digest);
  database_run (catalog, "UPDATE notes SET digest = ? WHERE path = ?", "tt", digest, record->path);
  database_run (catalog, RELINK " AND path = ?3", "dtt", UNCHANGED_VOLUME_SHARE, earlier_names, record->path);
}

static void
refuse (Catalog *catalog, const char *format, const char *path, const char *part)
{
  g_autofree char *shown = g_filename_display_name (path);

  if (catalog->fault == NULL)
    g_set_error (&catalog->fault, TENON_ERROR, TENON_ERROR_REFUSED, format, shown, part);
}

/* The row of `parts`, or 0 for the assembly. "bolt:3" is kept as "bolt:1" if they are one shape, so an id
 * that is not there stands for its name. */
static gint64
find_part (Catalog *catalog, gint64 file, const char *path, const char *part)
{
  if (part == NULL)
    return database_run (
        catalog, "SELECT parts.id FROM parts JOIN files ON files.id = file WHERE file = ? AND n_parts = 1",
        "i", file);

  const char *colon = strrchr (part, ':');
  g_autofree char *stem = colon != NULL ? g_strndup (part, colon - part) : NULL;
  gint64 found = database_run (catalog, "SELECT id FROM parts WHERE file = ? AND part = ?", "it", file, part);

  if (found == 0)
    found = database_run (
        catalog, "SELECT iif(count(*) > 1, -1, min(id)) FROM parts WHERE file = ? AND name IN (?, ?)", "itt",
        file, part, stem);
  if (found <= 0)
    refuse (catalog,
            found == 0 ? _ ("In the catalogue, “%s” has no part “%s”")
                       : _ ("In the catalogue, “%s” has several parts that “%s” may mean. Give the id that a "
                            "search shows"),
            path, part);
  return found;
}

bool
catalog_set_note (Catalog *catalog, const char *path, const char *part, const char *text, GError **error)
{
  g_autofree char *absolute = g_canonicalize_filename (path, NULL);
  g_autofree char *valid = g_strstrip (g_utf8_make_valid (text, -1));

  database_begin_writing (catalog);

  /* Of several machines' files at this path, the one that has the part. */
  gint64 file = database_run (catalog,
                              "SELECT id FROM files WHERE path = ? ORDER BY NOT EXISTS"
                              " (SELECT 1 FROM parts WHERE file = files.id AND ? IN (part, name)), machine",
                              "tt", absolute, part);
  if (file == 0)
    refuse (catalog, _ ("“%s” is not in the catalogue. Index it first"), path, part);

  gint64 row = find_part (catalog, file, path, part);
  database_run (catalog,
                "UPDATE notes SET replaced = 1"
                " WHERE path = ? AND part = ifnull((SELECT part FROM parts WHERE id = ?), '')",
                "ti", absolute, row);
  if (valid[0] != '\0')
    database_run (catalog,
                  "INSERT INTO notes SELECT lower(hex(randomblob(16))), path, digest, ifnull(part, ''),"
                  " ifnull(parts.name, ''), ifnull(volume, 0), ?, ?, 0"
                  " FROM files LEFT JOIN parts ON parts.id = ? WHERE files.id = ?",
                  "tiii", valid, g_get_real_time (), row, file);
  return database_end (catalog, error);
}
