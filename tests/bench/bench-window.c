/* bench-window [PATH...]: the longest that the main loop is held while a file opens and is recognised, with
 * painting set aside. It needs a display; tools/with-xvfb gives one. */
#include "tests/bench/bench.h"
#include "tests/ui/harness.h"

#include <stdio.h>
#include <time.h>

#define MOST_HOLD_MILLISECONDS 50

static struct
{
  double woke, painting_since, painted, longest, longest_paint;
} turn;

/* On a busy machine, BENCH_CPU=1 leaves out the time in which the thread did not run. */
static double
thread_or_wall (void)
{
  struct timespec time;

  clock_gettime (g_getenv ("BENCH_CPU") != NULL ? CLOCK_THREAD_CPUTIME_ID : CLOCK_MONOTONIC, &time);
  return 1e3 * (double) time.tv_sec + 1e-6 * (double) time.tv_nsec;
}

/* A turn of the main loop is all that happens between two polls. */
static gint
poll_and_measure (GPollFD *descriptors, guint count, gint timeout)
{
  if (turn.woke > 0)
    turn.longest = fmax (turn.longest, thread_or_wall () - turn.woke - turn.painted);

  gint ready = g_poll (descriptors, count, timeout);
  turn.woke = thread_or_wall ();
  turn.painted = 0;
  return ready;
}

static gboolean
start_painting (GSignalInvocationHint *hint, guint count, const GValue *values, gpointer data)
{
  turn.painting_since = thread_or_wall ();
  return TRUE;
}

static gboolean
end_painting (GSignalInvocationHint *hint, guint count, const GValue *values, gpointer data)
{
  if (turn.painting_since > 0)
    turn.painted += thread_or_wall () - turn.painting_since;
  turn.longest_paint = fmax (turn.longest_paint, turn.painted);
  turn.painting_since = 0;
  return TRUE;
}

static void
measure (gconstpointer data)
{
  g_autoptr (GPtrArray) models = bench_models ((char **) data);

  for (guint i = 0; i < models->len; i++)
    {
      TenonWindow *window = harness_open (NULL);
      g_autoptr (GFile) file = g_file_new_for_path (models->pdata[i]);
      g_autofree char *name = g_file_get_basename (file);

      bench_empty_cache ();
      turn.woke = turn.longest = turn.longest_paint = 0;
      g_main_context_set_poll_func (NULL, poll_and_measure);
      tenon_window_open (window, file);
      harness_settle ();
      g_main_context_set_poll_func (NULL, NULL);
      g_assert_nonnull (tenon_document_get_recognition (tenon_window_get_document (window)));
      printf ("%s: the slowest frame took %.0f ms to paint\n", name, turn.longest_paint);
      bench_expect ("longest hold of the main loop", turn.longest, MOST_HOLD_MILLISECONDS, "ms");
      harness_close (window);
    }
}

int
main (int argc, char **argv)
{
  bench_init ();
  harness_init (&argc, &argv);
  g_type_class_unref (g_type_class_ref (GDK_TYPE_FRAME_CLOCK));
  g_signal_add_emission_hook (g_signal_lookup ("paint", GDK_TYPE_FRAME_CLOCK), 0, start_painting, NULL, NULL);
  g_signal_add_emission_hook (g_signal_lookup ("after-paint", GDK_TYPE_FRAME_CLOCK), 0, end_painting, NULL,
                              NULL);
  g_test_add_data_func ("/main-loop", argv + 1, measure);
  return MAX (harness_run (), bench_status ());
}
