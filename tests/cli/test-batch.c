/* Many files in one run, and the recipe for GNU parallel. */
#include "core/base/paths.h"
#include "tests/support/cli.h"
#include "tests/support/support.h"

#include <glib/gstdio.h>

/* A row of `count` touching cubes. */
static void
write_cubes (const char *name, guint count)
{
  g_autoptr (Assembly) assembly = assembly_new ("row");
  g_autofree char *path = support_path (name);
  g_autofree char *folder = g_path_get_dirname (path);

  for (guint i = 0; i < count; i++)
    assembly_add (assembly, "cube", solid_box (vec3 (10.0 * i, 0, 0), vec3 (10.0 * i + 10, 10, 10)), 0);
  g_assert_cmpint (g_mkdir_with_parents (folder, 0700), ==, 0);
  assembly_write (assembly, path, placement_identity (), EXPORT_PLAIN, 0);
}

static void
write_text (const char *name, const char *text)
{
  g_autofree char *path = support_path (name);

  g_assert_true (g_file_set_contents (path, text, -1, NULL));
}

static char *
make_vault (void)
{
  write_cubes ("vault/a.step", 4);
  write_cubes ("vault/deep er/a.STP", 2);
  write_cubes ("vault/z.step", 3);
  write_cubes ("vault/.hidden/h.step", 2);
  write_text ("vault/broken.step", "not a model");
  write_text ("vault/notes.txt", "passed over");
  return support_path ("vault");
}

/* "a.step:3 broken.step:error", with the number of contacts for each line. */
static char *
summarise (const char *output)
{
  g_auto (GStrv) lines = g_strsplit (output, "\n", -1);
  GString *summary = g_string_new (NULL);

  for (guint i = 0; lines[i] != NULL && lines[i][0] != '\0'; i++)
    {
      g_autoptr (JsonNode) root = json_from_string (lines[i], NULL);
      JsonObject *line = json_node_get_object (root);
      g_autofree char *name = g_path_get_basename (json_object_get_string_member (line, "file"));

      g_string_append_printf (summary, "%s%s:", i > 0 ? " " : "", name);
      if (json_object_has_member (line, "error"))
        g_string_append (summary, "error");
      else
        g_string_append_printf (summary, "%u",
                                json_array_get_length (json_object_get_array_member (line, "contacts")));
    }
  return g_string_free (summary, FALSE);
}

static void
test_folder (void)
{
  g_autofree char *vault = make_vault ();
  g_auto (CliRun) one = cli_run ("contacts", "--json", "--jobs", "1", vault);
  g_auto (CliRun) many = cli_run ("contacts", "--json", "--jobs", "4", vault);
  g_autofree char *summary = summarise (one.out);

  cli_assert (&one, 2, "*broken.step*not a STEP*1 of 4 files failed*");
  g_assert_cmpstr (summary, ==, "a.step:3 broken.step:error a.STP:1 z.step:2");
  g_assert_cmpstr (many.out, ==, one.out);
}

static void
test_files (void)
{
  g_autofree char *vault = make_vault ();
  g_autofree char *first = support_path ("vault/z.step"), *second = support_path ("vault/a.step");
  g_auto (CliRun) both = cli_run ("contacts", "--json", first, second);
  g_auto (CliRun) alone = cli_run ("contacts", "--json", first);
  g_auto (CliRun) tables = cli_run ("info", first, second);
  g_autofree char *summary = summarise (both.out);

  cli_assert (&both, 0, "");
  g_assert_cmpstr (summary, ==, "z.step:2 a.step:3");
  g_assert_true (g_str_has_prefix (both.out, alone.out));
  g_assert_true (
      g_pattern_match_simple ("==> *z.step <==\n*3 parts\n\n==> *a.step <==\n*4 parts\n", tables.out));
}

static void
test_refusals (void)
{
  g_autofree char *vault = make_vault (), *empty = support_path ("empty");
  g_assert_cmpint (g_mkdir (empty, 0700), ==, 0);

  g_auto (CliRun) nothing = cli_run ("info", empty);
  g_auto (CliRun) no_jobs = cli_run ("info", "--jobs", "0", vault);
  g_auto (CliRun) one_output = cli_run ("urdf", vault, "--output", "robot.urdf");

  cli_assert (&nothing, 2, "*no STEP*empty*");
  cli_assert (&no_jobs, 2, "*--jobs takes a number*");
  cli_assert (&one_output, 2, "*robot.urdf*Put {} in --output*");
}

static void
test_outputs (void)
{
  g_autofree char *vault = make_vault (), *pattern = support_path ("robots/{}.urdf");
  g_auto (CliRun) run = cli_run ("urdf", vault, "--output", pattern);
  const char *const names[] = { "robots/a.urdf", "robots/deep er/a.urdf", "robots/z.urdf" };

  cli_assert (&run, 2, "*1 of 4 files failed*");
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *path = support_path (names[i]);
      g_assert_true (g_file_test (path, G_FILE_TEST_IS_REGULAR));
    }
}

/* As in docs/command-line.md, with local workers. Every file is given twice, so workers race for its entry.
 */
static void
test_gnu_parallel (void)
{
  g_autofree char *vault = make_vault (), *home = support_path ("");
  g_autofree char *cli = g_test_build_filename (G_TEST_BUILT, "..", "app", "tenon-cli", NULL);
  g_autofree char *entries = paths_user_cache ("models"), *output = NULL;
  const char *script =
      "export HOME=\"$3\" XDG_CACHE_HOME=\"$4\"; "
      "find \"$1\" \"$1\" -maxdepth 2 -name '.*' -prune -o -iname '*.st*p' -print0 | sort -z | "
      "parallel -0 --keep-order --jobs 4 --quote \"$2\" contacts --json --jobs 1 {}";
  int status = 0;

  g_assert_true (g_spawn_sync (NULL,
                               (char *[]){ "sh", "-c", (char *) script, "sh", vault, cli, home,
                                           (char *) g_get_user_cache_dir (), NULL },
                               NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL, &output,
                               NULL, &status, NULL));

  g_autofree char *summary = summarise (output);
  g_assert_cmpstr (summary, ==,
                   "a.step:3 a.step:3 broken.step:error broken.step:error a.STP:1 a.STP:1 z.step:2 z.step:2");
  g_assert_cmpint (WEXITSTATUS (status), ==, 2);

  g_autoptr (GDir) cache = g_dir_open (entries, 0, NULL);
  guint n_entries = 0;
  while (g_dir_read_name (cache) != NULL)
    n_entries++;
  g_assert_cmpuint (n_entries, ==, 3);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/cli/batch/folder", test_folder);
  g_test_add_func ("/cli/batch/files", test_files);
  g_test_add_func ("/cli/batch/refusals", test_refusals);
  g_test_add_func ("/cli/batch/outputs", test_outputs);
  g_test_add_func ("/cli/batch/gnu-parallel", test_gnu_parallel);
  return g_test_run ();
}
