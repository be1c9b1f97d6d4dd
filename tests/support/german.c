#include "tests/support/german.h"

#include "core/base/paths.h"
#include "tests/support/support.h"

#include <locale.h>
#include <stdlib.h>

#define GERMAN "de_DE.UTF-8"

static char *folder;

static void
remove_folder (void)
{
  support_remove_tree (folder);
}

void
german_init (void)
{
  g_autoptr (GError) error = NULL;

  folder = g_dir_make_tmp ("tenon-locale-XXXXXX", &error);
  g_assert_no_error (error);
  g_assert_cmpint (atexit (remove_folder), ==, 0);

  g_autofree char *path = g_build_filename (folder, GERMAN, NULL);
  g_autoptr (GSubprocess) localedef = g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, &error, "localedef",
                                                        "--inputfile=de_DE", "--charmap=UTF-8", path, NULL);
  g_assert_no_error (error);
  g_subprocess_wait_check (localedef, NULL, &error);
  g_assert_no_error (error);

  g_setenv ("LOCPATH", folder, TRUE);
  g_unsetenv ("LANGUAGE");
  german_set (false);
  paths_bind_translations ();
}

void
german_set (bool german)
{
  g_setenv ("LC_ALL", german ? GERMAN : "C.UTF-8", TRUE);
  g_assert_nonnull (setlocale (LC_ALL, ""));
  g_assert_cmpstr (localeconv ()->decimal_point, ==, german ? "," : ".");
}
