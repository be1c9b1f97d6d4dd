#include "core/base/save.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

static bool
fail_to_write (const char *path, int number, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);

  g_set_error (error, G_FILE_ERROR, g_file_error_from_errno (number),
               _ ("%s: The file cannot be written: %s"), name, g_strerror (number));
  return false;
}

/* Returns errno, or 0. */
static int
write_whole (int file, const char *bytes, gsize size)
{
  for (gsize done = 0; done < size;)
    {
      gssize count = write (file, bytes + done, size - done);

      if (count < 0 && errno != EINTR)
        return errno;
      done += (gsize) MAX (count, 0);
    }
  /* Some file systems cannot be asked to flush. */
  return fsync (file) == 0 || errno == EINVAL || errno == ENOTSUP ? 0 : errno;
}

/* Not g_file_set_contents, whose errors name its temporary file. One that a kill leaves behind is hidden, and
 * has no name that Tenon reads. Returns errno, or 0. */
static int
replace (const char *target, const GStatBuf *old, const void *bytes, gsize size)
{
  g_autofree char *folder = g_path_get_dirname (target);
  g_autofree char *temporary = g_build_filename (folder, ".tenon-saving-XXXXXX", NULL);
  int mode = old != NULL ? (int) (old->st_mode & 0777) : 0666;
  int file = g_mkstemp_full (temporary, O_WRONLY | O_CLOEXEC, mode);

  if (file < 0)
    return errno;
  if (old != NULL)
    (void) fchmod (file, (mode_t) mode);

  int failure = write_whole (file, bytes, size);
  if (close (file) != 0 && failure == 0)
    failure = errno;
  if (failure == 0 && g_rename (temporary, target) != 0)
    failure = errno;
  if (failure != 0)
    (void) g_unlink (temporary);
  return failure;
}

bool
save_check (const char *path, GError **error)
{
  g_autofree char *resolved = realpath (path, NULL);
  g_autofree char *folder = g_path_get_dirname (resolved != NULL ? resolved : path);
  GStatBuf old;
  bool exists = g_stat (path, &old) == 0;

  /* Renaming over a device or a pipe would put a plain file in its place. */
  if (exists && !S_ISREG (old.st_mode))
    return fail_to_write (path, S_ISDIR (old.st_mode) ? EISDIR : ENOTSUP, error);
  if ((exists && g_access (path, W_OK) != 0) || g_access (folder, W_OK) != 0)
    return fail_to_write (path, errno, error);
  return true;
}

bool
save_bytes (const char *path, const void *bytes, gsize size, GError **error)
{
  g_autofree char *resolved = realpath (path, NULL);
  const char *target = resolved != NULL ? resolved : path;
  GStatBuf old;
  bool exists = g_stat (target, &old) == 0;

  if (!save_check (path, error))
    return false;

  int failure = replace (target, exists ? &old : NULL, bytes, size);
  return failure == 0 || fail_to_write (path, failure, error);
}

bool
save_text (const char *path, const char *text, GError **error)
{
  return save_bytes (path, text, strlen (text), error);
}

FolderLock
folder_lock (const char *folder)
{
  FolderLock lock = open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

  while (lock >= 0 && flock (lock, LOCK_EX) != 0 && errno == EINTR)
    ;
  return lock;
}

/* Closing is not enough while a child that is being started shares the descriptor. */
void
folder_unlock (FolderLock lock)
{
  (void) flock (lock, LOCK_UN);
  close (lock);
}
