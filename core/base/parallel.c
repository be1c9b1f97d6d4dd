#include "core/base/parallel.h"

#define MOST_THREADS 256

typedef struct
{
  ParallelFunc func;
  gpointer data;
  GCancellable *cancellable;
  guint count;
  gint next;
} Loop;

guint
parallel_thread_count (void)
{
  const char *wanted = g_getenv ("TENON_THREADS");
  guint64 count = 0;

  if (wanted != NULL && g_ascii_string_to_unsigned (wanted, 10, 1, MOST_THREADS, &count, NULL))
    return (guint) count;
  return MIN (g_get_num_processors (), MOST_THREADS);
}

static gpointer
take_items (gpointer data)
{
  Loop *loop = data;

  while (!g_cancellable_is_cancelled (loop->cancellable))
    {
      guint index = (guint) g_atomic_int_add (&loop->next, 1);
      if (index >= loop->count)
        break;
      loop->func (index, loop->data);
    }
  return NULL;
}

void
parallel_for (guint count, ParallelFunc func, gpointer data, GCancellable *cancellable)
{
  Loop loop = { func, data, cancellable, count, 0 };
  guint n_threads = MIN (parallel_thread_count (), count);
  GThread *threads[MOST_THREADS] = { NULL };

  /* A thread that cannot start only leaves more for the others. */
  for (guint i = 1; i < n_threads; i++)
    threads[i] = g_thread_try_new ("tenon-worker", take_items, &loop, NULL);
  take_items (&loop);
  for (guint i = 1; i < n_threads; i++)
    if (threads[i] != NULL)
      g_thread_join (threads[i]);
}
