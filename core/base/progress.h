/* How a slow step reports how far it is. */
#pragma once

#include <glib.h>

typedef struct
{
  /* Called from any thread. `stage` is translated static text; `fraction` is 0 to 1, or negative if unknown.
   */
  void (*report) (const char *stage, double fraction, gpointer data);
  gpointer data;
} Progress;

/* `progress` may be NULL. */
static inline void
progress_report (const Progress *progress, const char *stage, double fraction)
{
  if (progress != NULL && progress->report != NULL)
    progress->report (stage, fraction, progress->data);
}
