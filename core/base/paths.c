#include "core/base/paths.h"

#include "config.h"

/* The build folder that holds the running program, or NULL once installed. */
static char *
find_build_root (void)
{
  char *folder = g_file_read_link ("/proc/self/exe", NULL);

  for (int depth = 0; folder != NULL && depth < 4; depth++)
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

char *
paths_data (const char *relative)
{
  g_autofree char *build = find_build_root ();

  if (build != NULL)
    return g_build_filename (build, "data", relative, NULL);
  return g_build_filename (TENON_DATADIR, relative, NULL);
}

char *
paths_kernel (void)
{
  if (g_getenv ("TENON_KERNEL") != NULL)
    return g_strdup (g_getenv ("TENON_KERNEL"));

  g_autofree char *build = find_build_root ();
  if (build != NULL)
    return g_build_filename (build, "core", "kernel", "tenon-kernel", NULL);
  return g_build_filename (TENON_LIBEXECDIR, "tenon-kernel", NULL);
}

char *
paths_editor (void)
{
  if (g_getenv ("TENON_EDITOR") != NULL)
    return g_strdup (g_getenv ("TENON_EDITOR"));

  g_autofree char *build = find_build_root ();
  if (build != NULL)
    return g_build_filename (build, "core", "kernel", "edit", "tenon-edit", NULL);
  return g_build_filename (TENON_LIBEXECDIR, "tenon-edit", NULL);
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
