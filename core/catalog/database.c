#include "core/catalog/database.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

static const char *
cause_of (const Catalog *catalog, int status)
{
  int system = sqlite3_system_errno (catalog->connection);

  switch (status)
    {
    case SQLITE_FULL:
      return _ ("the disk is full");
    case SQLITE_READONLY:
      return _ ("it or its folder is read-only");
    case SQLITE_BUSY:
      return _ ("another program keeps it locked");
    case SQLITE_NOTADB:
      return _ ("it is not a Tenon catalogue");
    case SQLITE_CORRUPT:
      return _ ("it is damaged");
    case SQLITE_IOERR:
    case SQLITE_CANTOPEN:
      return system != 0 ? g_strerror (system) : _ ("the disk failed, or has no room");
    default:
      return sqlite3_errmsg (catalog->connection);
    }
}

bool
database_note (Catalog *catalog, int status)
{
  if (status != SQLITE_OK && status != SQLITE_ROW && status != SQLITE_DONE && catalog->fault == NULL)
    {
      g_autofree char *shown = g_filename_display_name (catalog->path);
      g_set_error (&catalog->fault, TENON_ERROR, TENON_ERROR_READ, _ ("Cannot use the catalogue “%s”: %s"),
                   shown, cause_of (catalog, status));
    }
  return catalog->fault == NULL;
}

static int
bind_bytes (Rows *rows, int place, GBytes *bytes)
{
  if (bytes == NULL)
    return sqlite3_bind_null (rows, place);
  return sqlite3_bind_blob64 (rows, place, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes),
                              SQLITE_STATIC);
}

Rows *
database_query (Catalog *catalog, const char *sql, const char *types, ...)
{
  va_list values;
  Rows *rows = NULL;

  if (catalog->fault != NULL
      || !database_note (catalog, sqlite3_prepare_v2 (catalog->connection, sql, -1, &rows, NULL)))
    return NULL;
  va_start (values, types);
  /* clang-tidy 14 overlooks va_start on its second pass over a file, and the fuzzers build this one again.
   * NOLINTBEGIN(clang-analyzer-valist.Uninitialized) */
  for (int i = 0; types[i] != '\0'; i++)
    if (types[i] == 't')
      database_note (catalog,
                     sqlite3_bind_text (rows, i + 1, va_arg (values, const char *), -1, SQLITE_STATIC));
    else if (types[i] == 'i')
      database_note (catalog, sqlite3_bind_int64 (rows, i + 1, va_arg (values, gint64)));
    else if (types[i] == 'd')
      database_note (catalog, sqlite3_bind_double (rows, i + 1, va_arg (values, double)));
    else
      database_note (catalog, bind_bytes (rows, i + 1, va_arg (values, GBytes *)));
  /* NOLINTEND(clang-analyzer-valist.Uninitialized) */
  va_end (values);
  return rows;
}

bool
database_next (Catalog *catalog, Rows *rows)
{
  if (catalog->fault != NULL)
    return false;

  int status = sqlite3_step (rows);
  return database_note (catalog, status) && status == SQLITE_ROW;
}

gint64
database_take_first (Catalog *catalog, Rows *taken)
{
  g_autoptr (Rows) rows = taken;

  return database_next (catalog, rows) ? sqlite3_column_int64 (rows, 0) : 0;
}

GStrv
database_list (Catalog *catalog, const char *sql, GError **error)
{
  g_autoptr (GStrvBuilder) list = g_strv_builder_new ();
  g_autoptr (Rows) rows = database_query (catalog, sql, "");

  while (database_next (catalog, rows))
    g_strv_builder_add (list, rows_string (rows, 0));
  return database_check (catalog, error) ? g_strv_builder_end (list) : NULL;
}

bool
database_check (Catalog *catalog, GError **error)
{
  if (catalog->fault == NULL)
    return true;
  g_propagate_error (error, g_steal_pointer (&catalog->fault));
  return false;
}

void
database_begin_reading (Catalog *catalog)
{
  database_run (catalog, "BEGIN", "");
}

void
database_begin_writing (Catalog *catalog)
{
  database_run (catalog, "BEGIN IMMEDIATE", "");
}

bool
database_end (Catalog *catalog, GError **error)
{
  database_run (catalog, "COMMIT", "");
  if (!sqlite3_get_autocommit (catalog->connection))
    sqlite3_exec (catalog->connection, "ROLLBACK", NULL, NULL, NULL);
  return database_check (catalog, error);
}

const char *
rows_string (Rows *rows, int column)
{
  const char *text = (const char *) sqlite3_column_text (rows, column);

  return text != NULL ? text : "";
}

char *
rows_text (Rows *rows, int column)
{
  return g_utf8_make_valid (rows_string (rows, column), -1);
}

GBytes *
rows_bytes (Rows *rows, int column)
{
  const void *bytes = sqlite3_column_blob (rows, column);

  return bytes != NULL ? g_bytes_new (bytes, sqlite3_column_bytes (rows, column)) : NULL;
}
