/* Each kind of saved file meets a kill, a full disk and a read-only folder. The catalogue meets them in
 * tests/catalog/test-file.c and tests/cli/test-catalog.c. */
#include "core/base/paths.h"
#include "core/library/library.h"
#include "core/sidecar/sidecar.h"
#include "tests/support/definitions.h"
#include "tests/support/mishaps.h"
#include "tests/support/support.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define N_KILLS 20
#define LONGEST_LIFE_MICROSECONDS 20000

/* Each keeps a number. Its file is below the user's data folder. */
typedef struct
{
  const char *name, *file;
  bool (*save) (guint number, GError **error);
  guint (*load) (void);
} Store;

static bool
save_definition (guint number, GError **error)
{
  g_autofree char *text = g_strdup_printf ("%u", number);
  g_autoptr (Definition) definition = support_definition ("kept", text);
  g_autofree char *file = library_store (definition, true, error);

  return file != NULL;
}

/* A stray file that was taken for a definition would be a problem: broken, or a second of its name. */
static Library *
load_sound_library (void)
{
  Library *library = library_load ();

  g_assert_cmpuint (library->problems->len, ==, 0);
  return library;
}

static guint
load_definition (void)
{
  g_autoptr (Library) library = load_sound_library ();

  return (guint) g_ascii_strtoull (library_find (library, "kept")->definition->description, NULL, 10);
}

static bool
save_settings (guint number, GError **error)
{
  return library_set_colour ("pin_in_hole", (Colour){ (float) number / 256, 0, 0, 1 }, error);
}

static guint
load_settings (void)
{
  g_autoptr (Library) library = load_sound_library ();

  return (guint) (library_find (library, "pin_in_hole")->colour.red * 256);
}

static void
write_number (xmlNode *root, gconstpointer number)
{
  element_set_number (element_add (root, "review"), "number", *(const guint *) number);
}

static void
read_number (xmlNode *element, gpointer number, XmlFault *fault)
{
  *(guint *) number = element_count (element, "number", fault);
}

static bool
save_sidecar (guint number, GError **error)
{
  g_autofree char *model = paths_user_data ("vice.step");

  return sidecar_write (model, SECTION_REVIEWS, write_number, &number, error);
}

static guint
load_sidecar (void)
{
  g_autofree char *model = paths_user_data ("vice.step");
  guint number = 0;

  g_assert_true (sidecar_read (model, SECTION_REVIEWS, read_number, &number, NULL));
  return number;
}

static const Store stores[] = {
  { "definition", "library/kept.nrep", save_definition, load_definition },
  { "settings", "library.ini", save_settings, load_settings },
  { "sidecar", "vice.tenon", save_sidecar, load_sidecar },
};

static char *
make_folder (const Store *store)
{
  g_autofree char *path = paths_user_data (store->file);
  char *folder = g_path_get_dirname (path);

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  return folder;
}

static void
assert_saves (const Store *store, guint number)
{
  g_autoptr (GError) error = NULL;

  store->save (number, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (store->load (), ==, number);
}

static void
assert_refused (const Store *store, int cause)
{
  g_autofree char *path = paths_user_data (store->file);
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *expected =
      g_strdup_printf ("%s: The file cannot be written: %s", path, g_strerror (cause));
  g_autoptr (GError) error = NULL;
  guint before = store->load ();

  g_assert_false (store->save (before + 1, &error));
  g_assert_cmpstr (error->message, ==, expected);
  g_assert_cmpuint (store->load (), ==, before);

  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  for (const char *name = g_dir_read_name (listing); name != NULL; name = g_dir_read_name (listing))
    g_assert_true (g_str_has_suffix (path, name) || g_str_equal (name, "ballast"));
}

/* The child's status, as from waitpid. */
static int
wait_for (pid_t child)
{
  int status = 0;

  g_assert_no_errno (child);
  g_assert_no_errno (waitpid (child, &status, 0));
  return status;
}

static void
die (int number)
{
  (void) raise (SIGKILL);
}

/* A limit on the file's size tells the child just when it has written half. */
static void
test_killed_halfway (gconstpointer data)
{
  const Store *store = data;
  g_autofree char *folder = make_folder (store);
  g_autofree char *path = paths_user_data (store->file);
  GStatBuf status;

  assert_saves (store, 1);
  g_assert_no_errno (g_stat (path, &status));

  pid_t child = fork ();
  if (child == 0)
    {
      mishap_limit_files ((gsize) status.st_size / 2);
      (void) signal (SIGXFSZ, die);
      _exit (store->save (2, NULL));
    }
  g_assert_cmpint (wait_for (child), ==, SIGKILL);
  g_assert_cmpuint (store->load (), ==, 1);
  assert_saves (store, 3);
}

static void
test_killed_at_random (gconstpointer data)
{
  const Store *store = data;
  g_autofree char *folder = make_folder (store);

  for (guint round = 0; round < N_KILLS; round++)
    {
      assert_saves (store, 1);

      pid_t child = fork ();
      for (guint i = 0; child == 0; i++)
        if (!store->save (1 + (i + 1) % 2, NULL))
          _exit (1);
      g_assert_no_errno (child);
      g_usleep ((gulong) g_test_rand_int_range (0, LONGEST_LIFE_MICROSECONDS));
      g_assert_no_errno (kill (child, SIGKILL));
      g_assert_cmpint (wait_for (child), ==, SIGKILL);

      guint number = store->load ();
      g_assert_true (number == 1 || number == 2);
    }
}

static void
test_size_limit (gconstpointer store)
{
  g_autofree char *folder = make_folder (store);

  assert_saves (store, 1);
  mishap_limit_files (20);
  assert_refused (store, EFBIG);
  mishap_limit_files (G_MAXSIZE);
  assert_saves (store, 2);
}

static void
test_full_disk (gconstpointer store)
{
  const int cannot_mount = 77;
  g_autofree char *folder = make_folder (store);

  /* Tenon finds its data now. In a chroot, a child with mounts of its own is told a wrong path of its
   * program. */
  assert_saves (store, 3);

  pid_t child = fork ();
  if (child == 0)
    {
      if (!mishap_mount_small_disk (folder))
        _exit (cannot_mount);
      assert_saves (store, 1);

      g_autofree char *ballast = mishap_fill_disk (folder);
      assert_refused (store, ENOSPC);
      g_assert_no_errno (g_unlink (ballast));
      assert_saves (store, 2);
      _exit (0);
    }

  int status = wait_for (child);
  if (WEXITSTATUS (status) == cannot_mount)
    g_test_skip ("Nothing can be mounted here; size-limit stands in");
  else
    g_assert_cmpint (status, ==, 0);
}

static void
test_read_only (gconstpointer store)
{
  g_autofree char *folder = make_folder (store);

  assert_saves (store, 1);
  mishap_obey_permissions (true);
  g_assert_no_errno (g_chmod (folder, 0500));
  assert_refused (store, EACCES);
  g_assert_no_errno (g_chmod (folder, 0700));
  assert_saves (store, 2);
  mishap_obey_permissions (false);
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *name;
    GTestDataFunc test;
  } faults[] = {
    { "killed-halfway", test_killed_halfway }, { "killed-at-random", test_killed_at_random },
    { "size-limit", test_size_limit },         { "full-disk", test_full_disk },
    { "read-only", test_read_only },
  };

  support_init (&argc, &argv);
  for (guint s = 0; s < G_N_ELEMENTS (stores); s++)
    for (guint f = 0; f < G_N_ELEMENTS (faults); f++)
      {
        g_autofree char *path = g_strdup_printf ("/saving/%s/%s", stores[s].name, faults[f].name);
        g_test_add_data_func (path, &stores[s], faults[f].test);
      }
  return g_test_run ();
}
