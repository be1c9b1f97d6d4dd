#include "core/catalog/database.h"
#include "tests/support/cli.h"
#include "tests/support/shapes.h"
#include "tests/support/vault.h"

#include <glib/gstdio.h>

#define N_FILES 24

static JsonObject *
result_at (CliRun *run, guint index)
{
  return json_array_get_object_element (json_object_get_array_member (cli_json (run), "results"), index);
}

static void
test_commands (void)
{
  g_autofree char *broken = support_path ("vault/broken.step");

  vault_write_all ();
  g_assert_true (g_file_set_contents (broken, "not a model", -1, NULL));

  g_auto (CliRun) index = cli_run ("index", "vault", "--catalog", "a.db", "--jobs", "2", "--json");
  cli_assert (&index, 2, "*broken.step*");
  g_assert_cmpint (json_object_get_int_member (cli_json (&index), "added"), ==, 7);
  g_assert_cmpint (json_object_get_int_member (cli_json (&index), "failed"), ==, 1);
  g_assert_no_errno (g_remove (broken));

  g_auto (CliRun) note =
      cli_run ("note", "vault/right.step", "--text", "for the \"B\" side", "--catalog", "a.db");
  cli_assert (&note, 0, "");

  /* With no --catalog, it is the user's own. */
  g_auto (CliRun) merge = cli_run ("index", "--merge", "a.db", "--update", "--json");
  cli_assert (&merge, 0, "");
  g_assert_cmpint (json_object_get_int_member (cli_json (&merge), "merged"), ==, 7);
  g_assert_cmpint (json_object_get_int_member (cli_json (&merge), "unchanged"), ==, 7);

  g_auto (CliRun) similar = cli_run ("similar", "vault/left.step", "--ignore-size", "--json");
  cli_assert (&similar, 0, "");
  g_assert_true (
      g_str_has_suffix (json_object_get_string_member (result_at (&similar, 2), "file"), "/right.step"));
  g_assert_cmpstr (json_object_get_string_member (result_at (&similar, 2), "duplicate"), ==, "mirrored");
  g_assert_cmpstr (json_object_get_string_member (result_at (&similar, 2), "note"), ==, "for the \"B\" side");
  g_assert_cmpstr (json_object_get_string_member (result_at (&similar, 3), "name"), ==, "large");
  g_assert_cmpfloat (json_object_get_double_member (result_at (&similar, 3), "score"), >, 0.95);

  g_auto (CliRun) copy = cli_run ("similar", "vault/slide.step", "--part", "pin:2", "--json");
  g_assert_cmpstr (json_object_get_string_member (result_at (&copy, 0), "form_code"), ==, "20000");
  g_assert_true (json_object_get_boolean_member (result_at (&copy, 0), "is_example"));

  g_auto (CliRun) by_code = cli_run ("search", "[01]?1");
  g_auto (CliRun) by_feature = cli_run ("search", "--feature", "dovetail", "--json");
  g_assert_true (g_pattern_match_simple ("*00100 1*washer:1*24 × 24 × 2*washer.step*", by_code.out));
  g_assert_cmpstr (json_object_get_string_member (result_at (&by_feature, 0), "name"), ==, "slideway");

  g_auto (CliRun) bad_code = cli_run ("search", "bolt");
  g_auto (CliRun) no_catalog = cli_run ("similar", "vault/left.step", "--catalog", "none.db");
  g_auto (CliRun) no_part = cli_run ("note", "vault/slide.step", "--part", "nut", "--text", "x");
  cli_assert (&bad_code, 2, "*“bolt” is not a code*");
  cli_assert (&no_catalog, 2, "*none.db*no such file*");
  cli_assert (&no_part, 2, "*slide.step*no part “nut”*");
}

static gint64
count_in (const char *sql)
{
  g_autoptr (Catalog) catalog = vault_open ("parts.db");
  gint64 count = database_run (catalog, sql, "");

  g_assert_true (database_check (catalog, NULL));
  return count;
}

/* Thumbnails come on the first run that can draw them. */
static void
test_without_graphics (void)
{
  vault_write_slide ("vault/slide.step", 40);
  g_setenv ("__EGL_VENDOR_LIBRARY_FILENAMES", "none.json", TRUE);

  g_auto (CliRun) blind = cli_run ("index", "vault", "--catalog", "parts.db");
  g_unsetenv ("__EGL_VENDOR_LIBRARY_FILENAMES");
  cli_assert (&blind, 0, "*no thumbnails*");
  g_assert_cmpint (count_in ("SELECT count(*) FROM details WHERE thumbnail IS NULL"), ==, 3);

  g_auto (CliRun) drawn = cli_run ("index", "vault", "--catalog", "parts.db");
  cli_assert (&drawn, 0, "");
  g_assert_cmpint (count_in ("SELECT count(DISTINCT thumbnail) FROM details"), ==, 3);
  g_assert_cmpint (count_in ("SELECT count(thumbnail) FROM pictures"), ==, 1);
}

/* Kills it in the middle of a transaction, which a journal shows, once it has begun `skipped` others. */
static void
index_and_kill (guint skipped)
{
  g_autofree char *program = g_test_build_filename (G_TEST_BUILT, "..", "app", "tenon-cli", NULL);
  g_autofree char *journal = support_path ("parts.db-journal");
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_SILENCE);
  bool was_there = g_file_test (journal, G_FILE_TEST_EXISTS);

  g_subprocess_launcher_set_cwd (launcher, g_get_home_dir ());
  g_subprocess_launcher_setenv (launcher, "XDG_CACHE_HOME", g_get_user_cache_dir (), TRUE);
  g_subprocess_launcher_setenv (launcher, "XDG_DATA_HOME", g_get_user_data_dir (), TRUE);

  g_autoptr (GSubprocess) child = g_subprocess_launcher_spawn (
      launcher, NULL, program, "index", "vault", "--catalog", "parts.db", "--no-thumbnails", NULL);
  for (guint seen = 0; seen <= skipped && g_subprocess_get_identifier (child) != NULL;)
    {
      bool is_there = g_file_test (journal, G_FILE_TEST_EXISTS);
      seen += is_there && !was_there;
      was_there = is_there;
    }
  g_subprocess_force_exit (child);
  g_assert_true (g_subprocess_wait (child, NULL, NULL));
}

static void
test_kill (void)
{
  gint64 n_kept = 0;

  for (int i = 0; i < N_FILES; i++)
    {
      g_autofree char *file = g_strdup_printf ("vault/%d.step", i);
      vault_write_part (file, "pin", rod (5, 0, 20 + i));
    }
  for (guint round = 0; round < 4; round++)
    {
      index_and_kill (round);
      g_assert_cmpint (count_in ("SELECT integrity_check = 'ok' FROM pragma_integrity_check"), ==, 1);
      g_assert_cmpint (count_in ("SELECT count(*) FROM files"), >=, n_kept);
      n_kept = count_in ("SELECT count(*) FROM files");
      g_assert_cmpint (count_in ("SELECT count(*) FROM parts JOIN details USING (id)"), ==, n_kept);
      g_test_message ("%d files after the kill", (int) n_kept);
    }

  /* This time it is the next run that finds the journal. */
  index_and_kill (1);

  g_auto (CliRun) rest = cli_run ("index", "vault", "--catalog", "parts.db", "--no-thumbnails", "--json");
  cli_assert (&rest, 0, "");
  g_assert_cmpint (json_object_get_int_member (cli_json (&rest), "unchanged"), >=, n_kept);
  g_assert_cmpint (json_object_get_int_member (cli_json (&rest), "files"), ==, N_FILES);
  g_assert_cmpint (json_object_get_int_member (cli_json (&rest), "parts"), ==, N_FILES);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/catalog/commands", test_commands);
  g_test_add_func ("/catalog/without-graphics", test_without_graphics);
  g_test_add_func ("/catalog/kill", test_kill);
  return g_test_run ();
}
