/* Writing and removing notes. */
#include "core/catalog/notes.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

void
notes_replace (Catalog *catalog, gint64 row)
{
  database_run (catalog,
                "UPDATE notes SET replaced = 1 WHERE rowid = ?1 OR (NOT " NOTE_HAS_FILE (
                    "notes") " AND (written, text) = (SELECT written, text FROM notes WHERE rowid = ?1))",
                "i", row);
  database_run (catalog, "DELETE FROM marks WHERE note IN (SELECT id FROM notes WHERE replaced)", "");
}

/* After a merge there may be several. `part` is a row of `parts`, or 0 for the assembly. */
static void
replace_all (Catalog *catalog, const char *path, gint64 part)
{
  static const char next[] =
      "SELECT rowid FROM notes WHERE path = ?1 AND NOT replaced AND iif(?2 = 0, part = '',"
      " EXISTS (SELECT 1 FROM parts WHERE parts.id = ?2 AND " NOTE_IS_ON_PART "))";

  for (gint64 row; (row = database_run (catalog, next, "ti", path, part)) != 0;)
    notes_replace (catalog, row);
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

  catalog_begin_change (catalog);

  /* Of several machines' files at this path, the one that has the part. */
  gint64 file = database_run (catalog,
                              "SELECT id FROM files WHERE path = ? ORDER BY NOT EXISTS"
                              " (SELECT 1 FROM parts WHERE file = files.id AND ? IN (part, name)), machine",
                              "tt", absolute, part);
  if (file == 0)
    refuse (catalog, _ ("“%s” is not in the catalogue. Index it first"), path, part);

  gint64 row = find_part (catalog, file, path, part);
  replace_all (catalog, absolute, row);
  if (valid[0] != '\0')
    database_run (catalog,
                  "INSERT INTO notes SELECT lower(hex(randomblob(16))), path, digest, ifnull(part, ''),"
                  " ifnull(parts.name, ''), ifnull(volume, 0), ?, ?, 0"
                  " FROM files LEFT JOIN parts ON parts.id = ? WHERE files.id = ?",
                  "tiii", valid, g_get_real_time (), row, file);
  notes_mark (catalog, "main");
  return database_end (catalog, error);
}
