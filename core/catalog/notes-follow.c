/* Notes follow their file to another path. */
#include "core/catalog/notes.h"
#include "core/catalog/roster.h"

/* Does nothing if the path has a copy, even one that was removed there. */
static void
copy_note (Catalog *catalog, const char *note, const char *path)
{
  g_autofree char *id = g_uuid_string_random ();

  database_run (catalog,
                "INSERT INTO main.notes SELECT ?1, ?2, digest, part, name, volume, text, written, 0"
                " FROM main.notes AS old WHERE id = ?3 AND NOT EXISTS (SELECT 1 FROM main.notes AS copy"
                " WHERE copy.path = ?2 AND " NOTES_ARE_COPIES ("copy", "old") ")",
                "ttt", id, path, note);
  if (catalog->fault == NULL && sqlite3_changes (catalog->connection) > 0)
    database_run (catalog,
                  "INSERT INTO main.marks SELECT ?, roster, position, 0 FROM main.marks WHERE note = ?", "tt",
                  id, note);
}

/* Copies the notes whose ids are the rows, which it takes. They are read first, since it writes to their
 * table.
 */
static void
copy_notes (Catalog *catalog, Rows *taken, const char *path)
{
  g_autoptr (Rows) rows = taken;
  g_autoptr (GPtrArray) ids = g_ptr_array_new_with_free_func (g_free);

  while (database_next (catalog, rows))
    g_ptr_array_add (ids, g_strdup (rows_string (rows, 0)));
  for (guint i = 0; i < ids->len; i++)
    copy_note (catalog, ids->pdata[i], path);
}

/* Two copies of a file that both have notes of their own keep them apart. */
void
notes_follow_content (Catalog *catalog, const char *path, const char *digest, bool is_new)
{
  copy_notes (catalog,
              database_query (catalog,
                              "SELECT id FROM notes AS old WHERE digest = ?2 AND path != ?1 AND NOT replaced"
                              " AND (?3 OR NOT " NOTE_HAS_FILE (
                                  "old") " OR NOT EXISTS (SELECT 1 FROM notes WHERE path = ?1))"
                                         " ORDER BY rowid DESC",
                              "tti", path, digest, (gint64) is_new),
              path);
}

/* A file with notes that is gone. */
typedef struct
{
  char *path;
  Roster *roster;
  guint best;            /* overlap so far */
  const char *successor; /* the one file that has it; NULL after a tie */
} Gone;

static void
gone_clear (gpointer data)
{
  Gone *gone = data;

  g_free (gone->path);
  roster_free (gone->roster);
}

/* A file's entry stays until its own folder is indexed, so the disk is asked too. Of the marks at a path,
 * that of a note that was placed is of the last revision. */
static GArray *
list_gone (Catalog *catalog)
{
  GArray *all = g_array_new (FALSE, FALSE, sizeof (Gone));
  g_autoptr (Rows) rows =
      database_query (catalog,
                      "SELECT path, roster, EXISTS (SELECT 1 FROM main.files WHERE files.path = notes.path),"
                      " max(part != '" NOTE_WAITS
                      "') FROM main.notes JOIN main.marks ON note = id WHERE NOT replaced AND NOT followed"
                      " AND path NOT IN (SELECT path FROM main.files WHERE machine != '') GROUP BY path "
                      "ORDER BY notes.rowid DESC",
                      "");

  g_array_set_clear_func (all, gone_clear);
  while (database_next (catalog, rows))
    {
      const char *path = rows_string (rows, 0);
      g_autofree char *folder = g_path_get_dirname (path);
      g_autoptr (GBytes) bytes = rows_bytes (rows, 1);
      bool has_entry = sqlite3_column_int (rows, 2) != 0;
      bool is_deleted = g_file_test (folder, G_FILE_TEST_IS_DIR) && !g_file_test (path, G_FILE_TEST_EXISTS);

      if (bytes != NULL && (!has_entry || is_deleted))
        g_array_append_vals (all, &(Gone){ g_strdup (path), roster_from_bytes (bytes) }, 1);
    }
  return all;
}

/* Renaming a file in CAD often renames its part. That is believed only of a file that goes as the other
 * comes: long afterwards, the same shape under another name in another file is another part. */
static void
offer (Catalog *catalog, GArray *all, const char *path, GHashTable *known_paths)
{
  gint64 file =
      database_run (catalog, "SELECT id FROM main.files WHERE path = ? ORDER BY machine", "t", path);
  g_autoptr (Roster) roster = roster_of_file (catalog, "main", file);

  for (guint i = 0; i < all->len; i++)
    {
      Gone *gone = &g_array_index (all, Gone, i);
      guint overlap =
          rosters_overlap (gone->roster, roster, !g_hash_table_contains (known_paths, gone->path));

      if (overlap == 0 || overlap < gone->best || g_str_equal (gone->path, path))
        continue;
      gone->successor = overlap > gone->best ? path : NULL;
      gone->best = overlap;
    }
}

void
notes_follow_renamed (Catalog *catalog, const GPtrArray *new_paths, GHashTable *known_paths)
{
  g_autoptr (GArray) all = list_gone (catalog);

  for (guint i = 0; all->len > 0 && i < new_paths->len; i++)
    offer (catalog, all, new_paths->pdata[i], known_paths);
  for (guint i = 0; i < all->len; i++)
    {
      const Gone *gone = &g_array_index (all, Gone, i);

      if (gone->successor == NULL)
        continue;
      copy_notes (catalog,
                  database_query (catalog, "SELECT id FROM main.notes WHERE path = ? AND NOT replaced", "t",
                                  gone->path),
                  gone->successor);
      notes_place (catalog, gone->successor);
      database_run (
          catalog,
          "UPDATE main.marks SET followed = 1 WHERE note IN (SELECT id FROM main.notes WHERE path = ?)", "t",
          gone->path);
    }
}
