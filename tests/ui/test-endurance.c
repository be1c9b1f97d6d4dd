/* Memory does not grow as files are opened and closed.
 *
 *   test-ui-endurance [--files=N]  */
#include "core/base/paths.h"
#include "tests/support/support.h"
#include "tests/ui/harness.h"

#include <malloc.h>
#include <string.h>

/* Well under what the smallest sample's model, results or widgets take, so that a leak of any shows. */
#define MOST_KILOBYTES_A_FILE 4

/* Caches of glyphs, styles and shaders come and go by about this much. */
#define NOISE_KILOBYTES 512

/* With a window open, the heap at rest has two levels, about a picture of the window apart. */
#define PICTURE_KILOBYTES (1024 * 700 * 4 / 1024)

#define ROUND ((int) G_N_ELEMENTS (tabs))

static const char *const samples[] = { "vice.step", "crank-drive.step" };
static const char *const tabs[] = { "interlocks", "joints", "parts", "features" };
static int n_files = 4;

/* A new name and new content each time, so that the cache does not serve it. */
static char *
copy_sample (int number)
{
  g_autofree char *original = paths_data ("samples");
  g_autofree char *from = g_build_filename (original, samples[number % G_N_ELEMENTS (samples)], NULL);
  g_autofree char *name = g_strdup_printf ("model-%d.step", number);
  g_autofree char *text = NULL;
  char *path = support_path (name);

  g_assert_true (g_file_get_contents (from, &text, NULL, NULL));

  g_autofree char *marked = g_strdup_printf ("%s/* %d */\n", text, number);
  g_assert_true (g_file_set_contents (path, marked, -1, NULL));
  return path;
}

static void
look_around (TenonWindow *window, int number)
{
  TenonDocument *document = tenon_window_get_document (window);

  g_assert_cmpuint (tenon_document_get_recognition (document)->matches->len, >, 0);
  gtk_widget_activate_action (GTK_WIDGET (window), "win.tab", "s", tabs[number % G_N_ELEMENTS (tabs)]);
  tenon_document_select (document, (Selection){ SELECTION_MATCH, 0 });
  harness_settle ();
}

/* With no window, in one of its own. */
static void
visit (TenonWindow *window, int number)
{
  g_autofree char *path = copy_sample (number);
  g_autoptr (GFile) file = g_file_new_for_path (path);

  if (window != NULL)
    {
      tenon_window_open (window, file);
      harness_settle ();
      look_around (window, number);
      return;
    }
  window = harness_open (path);
  look_around (window, number);
  harness_close (window);
}

typedef struct
{
  gint64 heap, resident; /* in kilobytes */
  guint descriptors;
} Usage;

static Usage
measure (void)
{
  g_autoptr (GDir) descriptors = g_dir_open ("/proc/self/fd", 0, NULL);
  g_autofree char *status = NULL;
  struct mallinfo2 heap = mallinfo2 ();
  Usage usage = { (gint64) (heap.uordblks + heap.hblkhd) / 1024 };

  malloc_trim (0);
  g_assert_true (g_file_get_contents ("/proc/self/status", &status, NULL, NULL));
  usage.resident = g_ascii_strtoll (strstr (status, "VmRSS:") + strlen ("VmRSS:"), NULL, 10);
  while (g_dir_read_name (descriptors) != NULL)
    usage.descriptors++;
  return usage;
}

/* A file for each tab. */
static Usage
visit_round (TenonWindow *window, int first)
{
  for (int i = 0; i < ROUND; i++)
    visit (window, first + i);
  return measure ();
}

static void
test_endurance (gconstpointer keeps_window)
{
  TenonWindow *window = keeps_window != NULL ? harness_open (NULL) : NULL;
  Usage before = visit_round (window, 0);
  Usage after = before;

  for (int done = ROUND; done <= n_files; done += ROUND)
    {
      after = visit_round (window, done);
      g_test_message ("After %d files: heap %+" G_GINT64_FORMAT " kB", done, after.heap - before.heap);
    }
  g_test_message ("%d files: heap %" G_GINT64_FORMAT " to %" G_GINT64_FORMAT " kB, resident %" G_GINT64_FORMAT
                  " to %" G_GINT64_FORMAT " kB, descriptors %u to %u",
                  n_files, before.heap, after.heap, before.resident, after.resident, before.descriptors,
                  after.descriptors);
  g_assert_cmpint (after.heap - before.heap, <,
                   NOISE_KILOBYTES + (window != NULL ? PICTURE_KILOBYTES : 0)
                       + MOST_KILOBYTES_A_FILE * n_files);
  g_assert_cmpuint (after.descriptors, <=, before.descriptors);
  if (window != NULL)
    harness_close (window);
}

int
main (int argc, char **argv)
{
  const GOptionEntry entries[] = {
    { "files", 0, 0, G_OPTION_ARG_INT, &n_files, "How many files to open; a multiple of four", "N" },
    { NULL },
  };
  g_autoptr (GOptionContext) options = g_option_context_new (NULL);

  /* The view still uses OpenGL. With no graphics card, GTK's own textures and shaders would be on the heap.
   */
  g_setenv ("GSK_RENDERER", "cairo", FALSE);
  harness_init (&argc, &argv);
  g_option_context_add_main_entries (options, entries, NULL);
  g_assert_true (g_option_context_parse (options, &argc, &argv, NULL));
  g_test_add_data_func ("/endurance/one-window", "", test_endurance);
  g_test_add_data_func ("/endurance/a-window-each", NULL, test_endurance);
  return harness_run ();
}
