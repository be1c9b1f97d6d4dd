#include "core/catalog/waiting-notes.h"

#include "core/base/error.h"
#include "core/catalog/notes.h"

#include <glib/gi18n.h>

#define KEY "substr(notes.id, 1, 8)"

#define IS_PLACED                                                                                            \
  "EXISTS (SELECT 1 FROM files WHERE files.path = notes.path AND iif(notes.part = '', n_parts > 1,"          \
  " EXISTS (SELECT 1 FROM parts WHERE file = files.id AND " NOTE_IS_ON_PART ")))"

/* What a moved file leaves at its old path does not wait: its copy at the new one stands for it. */
#define LIVES_ELSEWHERE                                                                                      \
  "(NOT " NOTE_HAS_FILE ("notes") " AND EXISTS (SELECT 1 FROM notes AS copy WHERE " NOTES_ARE_COPIES (       \
      "copy", "notes") " AND (" NOTE_HAS_FILE ("copy") " OR copy.rowid > notes.rowid)))"

#define WAITS "NOT replaced AND NOT " IS_PLACED " AND NOT " LIVES_ELSEWHERE

static void
waiting_note_free (gpointer data)
{
  WaitingNote *note = data;

  g_free (note->key);
  g_free (note->path);
  g_free (note->name);
  g_free (note->text);
  g_free (note);
}

GPtrArray *
catalog_list_waiting (Catalog *catalog, GError **error)
{
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (waiting_note_free);
  g_autoptr (Rows) rows = database_query (
      catalog,
      "SELECT " KEY ", path, name, volume, text, " NOTE_HAS_FILE ("notes") " FROM notes WHERE " WAITS
                                                                           " ORDER BY path, name, written",
      "");

  while (database_next (catalog, rows))
    {
      WaitingNote *note = g_new (WaitingNote, 1);

      *note = (WaitingNote){ rows_text (rows, 0), g_strdup (rows_string (rows, 1)),
                             rows_text (rows, 2), sqlite3_column_double (rows, 3),
                             rows_text (rows, 4), sqlite3_column_int (rows, 5) != 0 };
      g_ptr_array_add (notes, note);
    }
  return database_check (catalog, error) ? g_steal_pointer (&notes) : NULL;
}

bool
catalog_discard_note (Catalog *catalog, const char *key, GError **error)
{
  catalog_begin_change (catalog);

  gint64 row = database_run (catalog, "SELECT rowid FROM notes WHERE " KEY " = ? AND " WAITS, "t", key);
  if (row == 0 && catalog->fault == NULL)
    g_set_error (&catalog->fault, TENON_ERROR, TENON_ERROR_REFUSED, _ ("Nothing that waits has the key “%s”"),
                 key);
  notes_replace (catalog, row);
  return database_end (catalog, error);
}

const char *
waiting_note_cause (const WaitingNote *note)
{
  if (!note->has_file)
    return _ ("The file is not in the catalogue");
  return note->name[0] != '\0' ? _ ("The part is gone, or cannot be told from another")
                               : _ ("The file now holds another model");
}
