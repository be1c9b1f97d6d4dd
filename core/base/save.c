#include "core/base/save.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>

static bool
fail_to_write (const char *path, int number, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);

  g_set_error (error, G_FILE_ERROR, g_file_error_from_errno (number),
               _ ("%s: The file cannot be written: %s"), name, g_strerror (number));
  return false;
}

bool
save_bytes (const char *path, const void *bytes, gsize size, GError **error)
{
  g_autofree char *resolved = realpath (path, NULL);
  const char *target = resolved != NULL ? resolved : path;
  g_autofree char *folder = g_path_get_dirname (target);
  GStatBuf old;
  bool exists = g_stat (target, &old) == 0;

  /* Renaming over a device or a pipe would put a plain file in its place. */
  if (exists && !S_ISREG (old.st_mode))
    return fail_to_write (path, S_ISDIR (old.st_mode) ? EISDIR : ENOTSUP, error);
  /* GLib's own message would name its temporary file. */
  if (g_access (folder, W_OK) != 0 || (exists && g_access (target, W_OK) != 0))
    return fail_to_write (path, errno, error);
  if (!g_file_set_contents_full (target, bytes, (gssize) size, G_FILE_SET_CONTENTS_CONSISTENT,
                                 exists ? (int) (old.st_mode & 0777) : 0666, error))
    return false;
  if (exists)
    (void) g_chmod (target, (int) (old.st_mode & 0777));
  return true;
}

bool
save_text (const char *path, const char *text, GError **error)
{
  return save_bytes (path, text, strlen (text), error);
}
