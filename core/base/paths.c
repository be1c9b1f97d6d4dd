#include "core/base/paths.h"

#include "config.h"

#include <glib/gstdio.h>
#include <libintl.h>

/* NULL without /proc. */
static const char *
own_program (void)
{
  static gsize is_read;
  static char *program;

  if (g_once_init_enter (&is_read))
    {
      program = g_file_read_link ("/proc/self/exe", NULL);
      g_once_init_leave (&is_read, 1);
    }
  return program;
}

/* An installation lies wherever its programs do, so it can be staged, packaged and moved. NULL for a program
 * that is in none. */
static char *
find_prefix (const char *program)
{
  static const char *const homes[] = { "/" TENON_BINDIR, "/" TENON_LIBEXECDIR };
  g_autofree char *folder = g_path_get_dirname (program);

  for (guint i = 0; i < G_N_ELEMENTS (homes); i++)
    if (g_str_has_suffix (folder, homes[i]))
      {
        g_autofree char *prefix = g_strndup (folder, strlen (folder) - strlen (homes[i]) + 1);
        g_autofree char *data = g_canonicalize_filename (TENON_DATADIR, prefix);
        if (g_file_test (data, G_FILE_TEST_IS_DIR))
          return g_steal_pointer (&prefix);
      }
  return NULL;
}

static char *
find_build_root (const char *program)
{
  char *folder = g_strdup (program);

  for (int depth = 0; depth < 4; depth++)
    {
      g_autofree char *child = folder;
      folder = g_path_get_dirname (child);

      g_autofree char *marker = g_build_filename (folder, "meson-info", NULL);
      if (g_file_test (marker, G_FILE_TEST_IS_DIR))
        return folder;
    }
  g_free (folder);
  return NULL;
}

/* `installed` is below the prefix, unless the build was configured with a folder outside it. */
static char *
locate (const char *installed, const char *built, const char *name)
{
  const char *program = own_program ();
  g_autofree char *prefix = program != NULL ? find_prefix (program) : NULL;
  g_autofree char *build = program != NULL && prefix == NULL ? find_build_root (program) : NULL;

  if (build != NULL)
    return g_build_filename (build, built, name, NULL);

  g_autofree char *folder = g_canonicalize_filename (installed, prefix != NULL ? prefix : TENON_PREFIX);
  return g_build_filename (folder, name, NULL);
}

char *
paths_data (const char *relative)
{
  return locate (TENON_DATADIR, "data", relative);
}

char *
paths_kernel (void)
{
  if (g_getenv ("TENON_KERNEL") != NULL)
    return g_strdup (g_getenv ("TENON_KERNEL"));
  return locate (TENON_LIBEXECDIR, "core/kernel", "tenon-kernel");
}

char *
paths_editor (void)
{
  if (g_getenv ("TENON_EDITOR") != NULL)
    return g_strdup (g_getenv ("TENON_EDITOR"));
  return locate (TENON_LIBEXECDIR, "core/kernel/edit", "tenon-edit");
}

void
paths_bind_translations (void)
{
  g_autofree char *folder = locate (TENON_LOCALEDIR, "po", NULL);

  bindtextdomain (GETTEXT_PACKAGE, folder);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}

char *
paths_user_data (const char *relative)
{
  return g_build_filename (g_get_user_data_dir (), "tenon", relative, NULL);
}

char *
paths_user_cache (const char *relative)
{
  return g_build_filename (g_get_user_cache_dir (), "tenon", relative, NULL);
}

bool
paths_are_one_file (const char *a, const char *b)
{
  GStatBuf first, second;

  if (g_stat (a, &first) == 0 && g_stat (b, &second) == 0)
    return first.st_dev == second.st_dev && first.st_ino == second.st_ino;

  g_autofree char *name = g_path_get_basename (a);
  g_autofree char *other_name = g_path_get_basename (b);
  g_autofree char *folder = g_path_get_dirname (a);
  g_autofree char *other_folder = g_path_get_dirname (b);
  return g_str_equal (name, other_name) && strcmp (folder, a) != 0
         && paths_are_one_file (folder, other_folder);
}
