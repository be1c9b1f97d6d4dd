/* Several processes change one library at once. */
#include "core/base/error.h"
#include "core/library/import.h"
#include "tests/support/definitions.h"
#include "tests/support/support.h"

#include <sys/wait.h>
#include <unistd.h>

#define N_PROCESSES 3
#define N_CHANGES 12

/* Returns the sum of what they return. */
static guint
run_together (guint (*work) (guint process))
{
  guint sum = 0;

  for (guint i = 0; i < N_PROCESSES; i++)
    if (fork () == 0)
      _exit ((int) work (i));
  for (guint i = 0; i < N_PROCESSES; i++)
    {
      int status = 0;

      g_assert_no_errno (wait (&status));
      g_assert_true (WIFEXITED (status));
      sum += WEXITSTATUS (status);
    }
  return sum;
}

/* The names differ only in what a file's name cannot hold, so all want the same file. */
static char *
name_of (guint process, guint change)
{
  return g_strdup_printf ("fit%c%u", "_ ."[process], change);
}

static guint
add_and_switch_off (guint process)
{
  guint n_done = 0;

  for (guint i = 0; i < N_CHANGES; i++)
    {
      g_autofree char *name = name_of (process, i);
      g_autoptr (Definition) definition = support_definition (name, "");
      g_autofree char *file = library_store (definition, false, NULL);

      n_done += file != NULL && library_set_enabled (name, false, NULL);
    }
  return n_done;
}

static void
test_no_change_is_lost (void)
{
  g_assert_cmpuint (run_together (add_and_switch_off), ==, N_PROCESSES * N_CHANGES);

  g_autoptr (Library) library = library_load ();
  g_assert_cmpuint (library->problems->len, ==, 0);
  for (guint i = 0; i < N_PROCESSES * N_CHANGES; i++)
    {
      g_autofree char *name = name_of (i % N_PROCESSES, i / N_PROCESSES);

      g_assert_nonnull (library_find (library, name));
      g_assert_false (library_find (library, name)->enabled);
    }
}

static guint
claim_names (guint process)
{
  guint n_won = 0;

  for (guint i = 0; i < N_CHANGES; i++)
    {
      g_autofree char *name = name_of (0, i);
      g_autoptr (Definition) definition = support_definition (name, "");
      g_autoptr (GError) error = NULL;
      g_autofree char *file = library_store (definition, false, &error);

      g_assert_true (file != NULL || g_error_matches (error, TENON_ERROR, TENON_ERROR_EXISTS));
      n_won += file != NULL;
    }
  return n_won;
}

static void
test_one_wins_a_name (void)
{
  g_assert_cmpuint (run_together (claim_names), ==, N_CHANGES);
}

static void
test_import_is_overtaken (void)
{
  g_autofree char *path = support_write_definition ("incoming.nrep", "fit", "imported");
  g_autoptr (Import) import = import_new ((const char *[]){ path, NULL }, NULL);
  g_autoptr (Definition) definition = support_definition ("fit", "taught meanwhile");
  g_autofree char *file = library_store (definition, false, NULL);

  g_assert_true (import_apply (import, NULL));

  g_autoptr (Library) library = library_load ();
  g_assert_cmpuint (library->problems->len, ==, 0);
  g_assert_cmpstr (library_find (library, "fit")->definition->description, ==, "taught meanwhile");
  g_assert_cmpstr (library_find (library, "fit_2")->definition->description, ==, "imported");
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/sharing/no-change-is-lost", test_no_change_is_lost);
  g_test_add_func ("/sharing/one-wins-a-name", test_one_wins_a_name);
  g_test_add_func ("/sharing/import-is-overtaken", test_import_is_overtaken);
  return g_test_run ();
}
