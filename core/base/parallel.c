/* Loops may be nested. All share one budget of threads, so an inner loop gets those that the outer one has no
 * more work for: the faces of one huge solid are meshed on every core, once the other solids are done. */
#include "core/base/parallel.h"

#include <stdbool.h>

#define MOST_THREADS 256

/* An inner loop asks for help only once it has run this long, which is many times what starting a thread
 * takes. */
#define PATIENCE_MICROSECONDS 1000

typedef struct
{
  ParallelFunc func;
  gpointer data;
  GCancellable *cancellable;
  guint count;
  gint next;
} Loop;

/* Threads at work beyond the callers of outermost loops. */
static gint n_helping;
static _Thread_local guint depth;

guint
parallel_thread_count (void)
{
  const char *wanted = g_getenv ("TENON_THREADS");
  guint64 count = 0;

  if (wanted != NULL && g_ascii_string_to_unsigned (wanted, 10, 1, MOST_THREADS, &count, NULL))
    return (guint) count;
  return MIN (g_get_num_processors (), MOST_THREADS);
}

static bool
take_item (Loop *loop)
{
  guint index = (guint) g_atomic_int_add (&loop->next, 1);

  if (index >= loop->count || g_cancellable_is_cancelled (loop->cancellable))
    return false;
  loop->func (index, loop->data);
  return true;
}

static gpointer
help (gpointer loop)
{
  depth = 1;
  while (take_item (loop))
    ;
  g_atomic_int_add (&n_helping, -1);
  return NULL;
}

/* NULL if the budget is spent. A thread that cannot start only leaves more for the others. */
static GThread *
recruit (Loop *loop, guint n_threads)
{
  gint seen = g_atomic_int_get (&n_helping);

  if (seen + 1 >= (gint) n_threads || !g_atomic_int_compare_and_exchange (&n_helping, seen, seen + 1))
    return NULL;

  GThread *thread = g_thread_try_new ("tenon-worker", help, loop, NULL);
  if (thread == NULL)
    g_atomic_int_add (&n_helping, -1);
  return thread;
}

void
parallel_for (guint count, ParallelFunc func, gpointer data, GCancellable *cancellable)
{
  Loop loop = { func, data, cancellable, count, 0 };
  gint64 patient_until = depth > 0 ? g_get_monotonic_time () + PATIENCE_MICROSECONDS : 0;
  GThread *helpers[MOST_THREADS];
  guint n_threads = 0, n_helpers = 0;

  depth++;
  do
    {
      if (n_threads == 0 && (patient_until == 0 || g_get_monotonic_time () > patient_until))
        n_threads = parallel_thread_count ();
      while (n_helpers + 1 < n_threads && (guint) g_atomic_int_get (&loop.next) + n_helpers + 1 < count
             && (helpers[n_helpers] = recruit (&loop, n_threads)) != NULL)
        n_helpers++;
    }
  while (take_item (&loop));
  depth--;
  if (n_helpers == 0)
    return;

  /* While this thread waits, another may take its place. */
  g_atomic_int_add (&n_helping, -1);
  for (guint i = 0; i < n_helpers; i++)
    g_thread_join (helpers[i]);
  g_atomic_int_add (&n_helping, 1);
}
