/* Taking files out of a catalogue. */
#include "core/catalog/database.h"
#include "core/catalog/record.h"

#include <errno.h>
#include <glib/gstdio.h>

/* With ?1 a path that does not end in a slash. "0" is the character after the slash. */
#define AT_OR_BELOW "(path = ?1 OR (path >= ?1 || '/' AND path < ?1 || '0'))"

static char *
without_last_slash (const char *path)
{
  return g_str_equal (path, "/") ? g_strdup ("") : g_canonicalize_filename (path, NULL);
}

static bool
is_missing (const char *path)
{
  GStatBuf status;

  return g_lstat (path, &status) != 0 && (errno == ENOENT || errno == ENOTDIR);
}

/* A file is deleted only if a folder above it can be read and says so. A folder that was given for indexing
 * and is not there, a link that leads nowhere, and an empty folder on another device than the file was, are
 * what an unplugged disk or an unmounted share looks like. */
static bool
is_deleted (Catalog *catalog, const char *path, gint64 device)
{
  g_autofree char *folder = g_path_get_dirname (path);
  GStatBuf status;

  if (!is_missing (path))
    return false;
  while (is_missing (folder))
    {
      g_autofree char *gone = folder;
      folder = g_path_get_dirname (gone);
      if (database_run (catalog, "SELECT 1 FROM roots WHERE path = ?", "t", gone) != 0)
        return false;
    }

  g_autoptr (GDir) names = g_dir_open (folder, 0, NULL);
  return names != NULL && g_stat (folder, &status) == 0
         && ((gint64) status.st_dev == device || g_dir_read_name (names) != NULL);
}

guint
forget_deleted (Catalog *catalog, const char *root)
{
  g_autofree char *prefix = without_last_slash (root);
  g_autoptr (GPtrArray) deleted = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (Rows) rows = database_query (
      catalog, "SELECT path, device FROM files WHERE machine = '' AND " AT_OR_BELOW, "t", prefix);

  while (database_next (catalog, rows))
    {
      const char *path = rows_string (rows, 0);
      /* A file that was given by itself is deleted only if its folder is still there. */
      g_autofree char *folder = g_path_get_dirname (path);
      if ((!g_str_equal (path, root) || !is_missing (folder))
          && is_deleted (catalog, path, sqlite3_column_int64 (rows, 1)))
        g_ptr_array_add (deleted, g_strdup (path));
    }
  for (guint i = 0; i < deleted->len; i++)
    {
      database_run (catalog, "DELETE FROM files WHERE machine = '' AND path = ?", "t", deleted->pdata[i]);
      database_run (catalog, "DELETE FROM roots WHERE path = ?", "t", deleted->pdata[i]);
    }
  return deleted->len;
}

bool
catalog_forget (Catalog *catalog, const char *path, guint *n_forgotten, GError **error)
{
  g_autofree char *prefix = without_last_slash (path);

  database_begin_writing (catalog);
  database_run (catalog, "DELETE FROM roots WHERE " AT_OR_BELOW, "t", prefix);
  database_run (catalog, "DELETE FROM files WHERE " AT_OR_BELOW, "t", prefix);
  *n_forgotten = (guint) database_run (catalog, "SELECT changes()", "");
  return database_end (catalog, error);
}
