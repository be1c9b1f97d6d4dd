/* A parallel loop. Results stay the same on any thread count as long as item i writes only to slot i. */
#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

typedef void (*ParallelFunc) (guint index, gpointer data);

/* TENON_THREADS if it is set, else the number of processors. */
guint parallel_thread_count (void);

/* Calls `func` for 0 to count - 1, and returns when all have finished. Once cancelled, skips the rest. */
void parallel_for (guint count, ParallelFunc func, gpointer data, GCancellable *cancellable);

G_END_DECLS
