/* The stored settings of each version are read whole. */
#include "tests/support/definitions.h"
#include "tests/support/support.h"
#include "ui/document/settings.h"

static void
test_version_1 (void)
{
  g_autofree char *kept = g_test_build_filename (G_TEST_DIST, "ui", "settings-1.ini", NULL),
                  *text = support_read (kept);
  g_autofree char *folder = g_build_filename (g_get_user_config_dir (), "tenon", NULL);
  g_autofree char *path = g_build_filename (folder, "settings.ini", NULL);
  g_autoptr (GKeyFile) file = g_key_file_new ();

  g_unsetenv ("GSETTINGS_BACKEND");
  g_assert_cmpint (g_mkdir_with_parents (folder, 0700), ==, 0);
  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  g_assert_true (g_key_file_load_from_file (file, kept, G_KEY_FILE_NONE, NULL));

  g_auto (GStrv) keys = g_key_file_get_keys (file, "Tenon", NULL, NULL);
  g_assert_cmpuint (g_strv_length (keys), ==, 14);
  for (char **key = keys; *key != NULL; key++)
    {
      g_autoptr (GVariant) value = g_settings_get_value (settings_get (), *key);
      g_autofree char *read = g_variant_print (value, TRUE),
                      *stored = g_key_file_get_value (file, "Tenon", *key, NULL);

      g_assert_cmpstr (read, ==, stored);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/settings/version-1", test_version_1);
  return g_test_run ();
}
