/* Reading options on the command line, and what the .tenon file remembers of them. */
#include "tests/model/sketch.h"
#include "tests/support/cli.h"
#include "tests/support/definitions.h"
#include "tests/support/support.h"

/* A part named "Größe" in Windows-1252, and a hidden one. */
static char *
write_model (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  SketchProduct top = sketch_assembly (sketch, "top");
  SketchProduct stock = sketch_part (sketch, "stock");

  sketch_shift (sketch, top, sketch_part (sketch, "Gr\366\337e"), 0);
  sketch_shift (sketch, top, stock, 1);
  sketch_add (sketch, "INVISIBILITY((#%u))", stock.representation);
  return sketch_write (sketch, "job.step");
}

static void
assert_read_as_asked (const char *path)
{
  g_auto (CliRun) run = cli_run ("contacts", path, "--json");

  cli_assert (&run, 0, "");
  g_assert_cmpfloat (json_object_get_double_member (cli_json (&run), "tolerance"), ==, 0.25);
  g_assert_nonnull (strstr (run.out, "Größe"));
  g_assert_nonnull (strstr (run.out, "stock"));
}

static void
test_remembered_when_asked (void)
{
  g_autofree char *path = write_model ();
  g_autofree char *sidecar = support_path ("job.tenon");

  g_auto (CliRun) once = cli_run ("info", path, "--encoding", "CP1252", "--include-hidden");
  cli_assert (&once, 0, "");
  g_auto (CliRun) wrong = cli_run ("info", path, "--encoding", "nonsense", "--remember");
  cli_assert (&wrong, 2, "*nonsense*");
  g_assert_false (g_file_test (sidecar, G_FILE_TEST_EXISTS));

  g_auto (CliRun) kept = cli_run ("info", path, "--encoding", "CP1252", "--include-hidden",
                                  "--allow-outside-files", "--remember");
  g_auto (CliRun) added = cli_run ("contacts", path, "--tolerance", "0.25", "--remember");
  g_autofree char *written = support_read (sidecar);
  g_autofree char *expected = support_read_kept ("cli/version-3.tenon");
  g_assert_cmpstr (written, ==, expected);
  assert_read_as_asked (path);

  g_auto (CliRun) overruled = cli_run ("info", path, "--encoding", "CP1251");
  g_assert_nonnull (strstr (overruled.out, "GrцЯe"));

  g_auto (CliRun) forgotten = cli_run ("info", path, "--forget");
  g_auto (CliRun) plain = cli_run ("info", path);
  cli_assert (&plain, 0, "*not valid UTF-8*hidden bodies*");
}

static void
test_version_3 (void)
{
  g_autofree char *path = write_model ();
  g_autofree char *kept = support_read_kept ("cli/version-3.tenon");
  g_autofree char *sidecar = support_write ("job.tenon", kept);

  assert_read_as_asked (path);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/reading/remembered-when-asked", test_remembered_when_asked);
  g_test_add_func ("/reading/version-3", test_version_3);
  return g_test_run ();
}
