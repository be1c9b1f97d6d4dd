/* A note's mark is the roster of the revision in which it was last placed, and its part's index in that. A
 * note that waits keeps its mark, so only its own part can end the wait. */
#include "core/catalog/notes.h"
#include "core/catalog/roster.h"

/* In place of an index, for a note on the assembly. */
#define WHOLE_FILE (-1)

typedef struct
{
  char *id, *digest;
  bool is_on_assembly;
  DesignMark bare; /* for a note that has no mark */
  Roster *roster;  /* or NULL */
  uint32_t index;
} Note;

typedef struct
{
  gint64 file;
  bool is_assembly;
  Roster *roster;
} Entry;

static void
set_mark (Catalog *catalog, const char *note, const Roster *roster, gint64 index)
{
  g_autoptr (GBytes) bytes = roster_to_bytes (roster);

  database_run (catalog, "REPLACE INTO main.marks VALUES (?, ?, ?, 0)", "tbi", note, bytes, index);
}

void
notes_mark (Catalog *catalog, const char *schema)
{
  g_autofree char *sql =
      g_strdup_printf ("SELECT notes.id, files.id, notes.part FROM %s.notes JOIN %s.files USING (path)"
                       " WHERE NOT replaced AND notes.id NOT IN (SELECT note FROM main.marks) AND "
                       "iif(notes.part = '', n_parts > 1,"
                       " EXISTS (SELECT 1 FROM %s.parts WHERE file = files.id AND " NOTE_IS_ON_PART "))"
                       " ORDER BY files.digest = notes.digest",
                       schema, schema, schema);
  g_autoptr (Rows) rows = database_query (catalog, sql, "");

  while (database_next (catalog, rows))
    {
      g_autoptr (Roster) roster = roster_of_file (catalog, schema, sqlite3_column_int64 (rows, 1));
      const char *part = rows_string (rows, 2);
      uint32_t index = roster_find_id (roster, part);

      if (*part == '\0')
        set_mark (catalog, rows_string (rows, 0), roster, WHOLE_FILE);
      else if (index != NO_INDEX)
        set_mark (catalog, rows_string (rows, 0), roster, index);
    }
}

static void
note_clear (gpointer data)
{
  Note *note = data;

  g_free (note->id);
  g_free (note->digest);
  design_mark_clear (&note->bare);
  g_clear_pointer (&note->roster, roster_free);
}

static GArray *
load_notes (Catalog *catalog, const char *path)
{
  GArray *notes = g_array_new (FALSE, FALSE, sizeof (Note));
  g_autoptr (Rows) rows =
      database_query (catalog,
                      "SELECT id, digest, name, volume, roster, position, ifnull(position < 0, part = '')"
                      " FROM main.notes LEFT JOIN main.marks ON note = id WHERE path = ? AND NOT replaced",
                      "t", path);

  g_array_set_clear_func (notes, note_clear);
  while (database_next (catalog, rows))
    {
      g_autoptr (GBytes) bytes = rows_bytes (rows, 4);
      Note note = { g_strdup (rows_string (rows, 0)),
                    g_strdup (rows_string (rows, 1)),
                    sqlite3_column_int (rows, 6) != 0,
                    design_mark_bare (rows_string (rows, 2), sqlite3_column_double (rows, 3)),
                    bytes != NULL ? roster_from_bytes (bytes) : NULL,
                    (uint32_t) sqlite3_column_int (rows, 5) };

      g_array_append_val (notes, note);
    }
  return notes;
}

static void
entry_clear (gpointer entry)
{
  roster_free (((Entry *) entry)->roster);
}

/* Each machine may have one. This machine's comes first. */
static GArray *
load_entries (Catalog *catalog, const char *path)
{
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  g_autoptr (Rows) rows = database_query (
      catalog, "SELECT id, n_parts > 1 FROM main.files WHERE path = ? ORDER BY machine", "t", path);

  g_array_set_clear_func (entries, entry_clear);
  while (database_next (catalog, rows))
    {
      Entry entry = { sqlite3_column_int64 (rows, 0), sqlite3_column_int (rows, 1) != 0 };

      entry.roster = roster_of_file (catalog, "main", entry.file);
      g_array_append_val (entries, entry);
    }
  return entries;
}

static bool
place_on_assembly (Catalog *catalog, const Note *note, const Entry *entry)
{
  if (!entry->is_assembly || (note->roster != NULL && !rosters_are_related (note->roster, entry->roster)))
    return false;
  database_run (catalog, "UPDATE main.notes SET part = '', digest = ? WHERE id = ?", "tt",
                entry->roster->digest, note->id);
  set_mark (catalog, note->id, entry->roster, WHOLE_FILE);
  return true;
}

static bool
place_on_part (Catalog *catalog, const Note *note, const Entry *entry)
{
  const Roster *now = entry->roster;
  uint32_t index =
      note->roster != NULL && note->index < note->roster->designs->len
          ? roster_follow (note->roster, note->index, now)
          : design_mark_find (&note->bare, (const Design *) now->designs->data, now->designs->len);

  if (index == NO_INDEX)
    return false;
  database_run (catalog, "UPDATE main.notes SET part = ?, name = ?, volume = ?, digest = ? WHERE id = ?",
                "ttdtt", now->ids->pdata[index], roster_design (now, index)->name,
                roster_design (now, index)->measures.volume, now->digest, note->id);
  set_mark (catalog, note->id, now, index);
  return true;
}

/* Tries the entries that have the note's digest, or else those that do not. */
static bool
place_among (Catalog *catalog, const Note *note, const GArray *entries, bool same_digest)
{
  for (guint i = 0; i < entries->len; i++)
    {
      const Entry *entry = &g_array_index (entries, Entry, i);

      if ((bool) g_str_equal (entry->roster->digest, note->digest) == same_digest
          && (note->is_on_assembly ? place_on_assembly (catalog, note, entry)
                                   : place_on_part (catalog, note, entry)))
        return true;
    }
  return false;
}

/* A note that waits takes its file's digest, so that it too follows a move. One on an assembly that has no
 * mark stays as it is, since only its empty id tells what it is on. */
static void
place_at (Catalog *catalog, const char *path)
{
  g_autoptr (GArray) notes = load_notes (catalog, path);
  g_autoptr (GArray) entries = notes->len > 0 ? load_entries (catalog, path) : NULL;

  for (guint i = 0; i < notes->len && entries->len > 0; i++)
    {
      const Note *note = &g_array_index (notes, Note, i);

      if (place_among (catalog, note, entries, true) || place_among (catalog, note, entries, false))
        continue;
      database_run (catalog, "UPDATE main.notes SET part = ?, digest = ? WHERE id = ?", "ttt",
                    note->is_on_assembly && note->roster == NULL ? "" : NOTE_WAITS,
                    g_array_index (entries, Entry, 0).roster->digest, note->id);
    }
}

void
notes_place (Catalog *catalog, const char *path)
{
  if (path != NULL)
    {
      place_at (catalog, path);
      return;
    }

  g_autoptr (GHashTable) paths = notes_list_paths (catalog);
  g_autoptr (GList) list = g_hash_table_get_keys (paths);
  for (const GList *item = list; item != NULL; item = item->next)
    place_at (catalog, item->data);
}

GHashTable *
notes_list_paths (Catalog *catalog)
{
  GHashTable *paths = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (Rows) rows = database_query (
      catalog, "SELECT DISTINCT path FROM main.notes JOIN main.files USING (path) WHERE NOT replaced", "");

  while (database_next (catalog, rows))
    g_hash_table_add (paths, g_strdup (rows_string (rows, 0)));
  return paths;
}
