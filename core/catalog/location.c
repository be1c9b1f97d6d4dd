/* Which catalogue is the user's. A choice of another, such as a team's, is kept as a symbolic link. */
#include "core/base/error.h"
#include "core/base/paths.h"
#include "core/catalog/catalog.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define OWN_NAME "catalog.db"
#define LINK_NAME "chosen-catalog"

char *
catalog_default_path (void)
{
  g_autofree char *link = paths_user_data (LINK_NAME);
  char *chosen = g_file_read_link (link, NULL);

  return chosen != NULL ? chosen : paths_user_data (OWN_NAME);
}

bool
catalog_is_own (const char *path)
{
  g_autofree char *own = paths_user_data (OWN_NAME);

  return g_str_equal (path, own);
}

bool
catalog_is_unwritten (const char *path)
{
  GStatBuf status;

  return catalog_is_own (path) && (g_stat (path, &status) == 0 ? status.st_size == 0 : errno == ENOENT);
}

bool
catalog_set_default_path (const char *path, GError **error)
{
  g_autoptr (Catalog) catalog = path != NULL ? catalog_open (path, CATALOG_EXISTING, error) : NULL;
  g_autofree char *absolute = path != NULL ? g_canonicalize_filename (path, NULL) : NULL;
  g_autofree char *link = paths_user_data (LINK_NAME);
  g_autofree char *folder = g_path_get_dirname (link);

  if (path != NULL && catalog == NULL)
    return false;
  if ((g_unlink (link) == 0 || errno == ENOENT)
      && (path == NULL || (g_mkdir_with_parents (folder, 0700) == 0 && symlink (absolute, link) == 0)))
    return true;

  const char *cause = g_strerror (errno);
  g_autofree char *shown = g_filename_display_name (link);
  g_set_error (error, TENON_ERROR, TENON_ERROR_READ, _ ("Cannot save “%s”: %s"), shown, cause);
  return false;
}
