/* A list of what waits for its part, with a button to discard each. It emits "discarded" after one has gone.
 */
#pragma once

#include <adwaita.h>
#include <stdbool.h>

#define TENON_TYPE_WAITING_WINDOW (tenon_waiting_window_get_type ())
G_DECLARE_FINAL_TYPE (TenonWaitingWindow, tenon_waiting_window, TENON, WAITING_WINDOW, AdwWindow)

/* Where the list comes from. The texts are marked with N_(), and the functions run on another thread. */
typedef struct
{
  const char *title, *explanation;
  /* Calls waiting_rows_add for each. */
  bool (*list) (gconstpointer subject, GPtrArray *rows, GError **error);
  bool (*discard) (gconstpointer subject, const char *key, GError **error);
  GBoxedCopyFunc copy_subject;
  GDestroyNotify free_subject;
} WaitingSource;

/* All three are plain text, and are copied. */
void waiting_rows_add (GPtrArray *rows, const char *key, const char *title, const char *detail);

/* Copies the subject, and starts to load. */
GtkWindow *tenon_waiting_window_new (GtkWindow *parent, const WaitingSource *source, gconstpointer subject);
