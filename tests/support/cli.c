#include "tests/support/cli.h"

#include <pty.h>
#include <string.h>
#include <unistd.h>

static GSubprocessLauncher *
launcher_new (GSubprocessFlags flags)
{
  GSubprocessLauncher *launcher = g_subprocess_launcher_new (flags | G_SUBPROCESS_FLAGS_STDOUT_PIPE);

  /* GLib's isolation of a test's folders does not reach child processes. */
  g_assert_no_errno (g_mkdir_with_parents (g_get_home_dir (), 0700));
  g_subprocess_launcher_set_cwd (launcher, g_get_home_dir ());
  g_subprocess_launcher_setenv (launcher, "HOME", g_get_home_dir (), TRUE);
  g_subprocess_launcher_setenv (launcher, "XDG_CACHE_HOME", g_get_user_cache_dir (), TRUE);
  g_subprocess_launcher_setenv (launcher, "XDG_DATA_HOME", g_get_user_data_dir (), TRUE);
  return launcher;
}

/* Returns the keyboard's end of the terminal. */
static int
attach_terminal (GSubprocessLauncher *launcher, const char *typed)
{
  int keyboard = -1;
  int terminal = -1;

  g_assert_no_errno (openpty (&keyboard, &terminal, NULL, NULL, NULL));
  g_assert_cmpint (write (keyboard, typed, strlen (typed)), ==, (gssize) strlen (typed));
  g_subprocess_launcher_take_stderr_fd (launcher, dup (terminal));
  g_subprocess_launcher_take_stdin_fd (launcher, terminal);
  return keyboard;
}

CliRun
cli_run_argv (const char *typed, const char *const *arguments)
{
  g_autoptr (GSubprocessLauncher) launcher =
      launcher_new (typed == NULL ? G_SUBPROCESS_FLAGS_STDERR_PIPE : G_SUBPROCESS_FLAGS_NONE);
  g_autofree char *program = g_test_build_filename (G_TEST_BUILT, "..", "app", "tenon-cli", NULL);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autoptr (GError) error = NULL;
  int keyboard = typed != NULL ? attach_terminal (launcher, typed) : -1;
  CliRun run = { 0 };

  g_strv_builder_add (builder, program);
  g_strv_builder_addv (builder, (const char **) arguments);

  g_auto (GStrv) argv = g_strv_builder_end (builder);
  g_autoptr (GSubprocess) child = g_subprocess_launcher_spawnv (launcher, (const char *const *) argv, &error);
  g_assert_no_error (error);
  g_subprocess_communicate_utf8 (child, NULL, NULL, &run.out, &run.err, &error);
  g_assert_no_error (error);
  g_assert_true (g_subprocess_get_if_exited (child));
  run.status = g_subprocess_get_exit_status (child);
  if (keyboard >= 0)
    close (keyboard);
  if (run.err == NULL)
    run.err = g_strdup ("");
  return run;
}

void
cli_assert (const CliRun *run, int status, const char *err_pattern)
{
  if (run->status != status || !g_pattern_match_simple (err_pattern, run->err))
    g_error ("Expected status %d and “%s”, but got %d and “%s”", status, err_pattern, run->status, run->err);
}

JsonObject *
cli_json (CliRun *run)
{
  g_autoptr (GError) error = NULL;

  g_assert_cmpstr (strchr (run->out, '\n'), ==, "\n");
  if (run->json == NULL)
    run->json = json_from_string (run->out, &error);
  g_assert_no_error (error);
  return json_node_get_object (run->json);
}

void
cli_run_clear (CliRun *run)
{
  g_free (run->out);
  g_free (run->err);
  g_clear_pointer (&run->json, json_node_unref);
}
