/* It polls, since a file monitor hears nothing of what another computer writes to a share. */
#include "ui/library/watch.h"

#include "ui/document/job.h"

#define POLL_SECONDS 1

struct LibraryWatch
{
  TenonDocument *document;
  Job *checking;
  Library *outdated; /* the one that is being replaced already */
  guint timer;
};

static gpointer
check (gpointer library, const Progress *progress, GCancellable *cancellable, GError **error)
{
  return library_is_stale (library) ? library_ref (library) : NULL;
}

static void
on_checked (gpointer owner, gpointer stale, const GError *error)
{
  LibraryWatch *watch = owner;

  g_clear_pointer (&watch->outdated, library_unref);
  watch->outdated = stale;
  if (stale != NULL && stale == tenon_document_get_library (watch->document))
    tenon_document_reload_library (watch->document);
}

static gboolean
on_timer (gpointer data)
{
  static const JobKind check_job = { check, on_checked, (GDestroyNotify) library_unref,
                                     (GDestroyNotify) library_unref };
  LibraryWatch *watch = data;
  const Library *library = tenon_document_get_library (watch->document);

  if (library != NULL && library != watch->outdated && watch->checking == NULL)
    job_start (&watch->checking, &check_job, library_ref (library), watch);
  return G_SOURCE_CONTINUE;
}

LibraryWatch *
library_watch_new (TenonDocument *document)
{
  LibraryWatch *watch = g_new0 (LibraryWatch, 1);

  watch->document = document;
  watch->timer = g_timeout_add_seconds (POLL_SECONDS, on_timer, watch);
  return watch;
}

void
library_watch_free (LibraryWatch *watch)
{
  g_source_remove (watch->timer);
  job_stop (&watch->checking);
  g_clear_pointer (&watch->outdated, library_unref);
  g_free (watch);
}
