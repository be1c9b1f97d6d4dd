#include "ui/library/change.h"

#include "ui/document/error-dialog.h"
#include "ui/library/page-private.h"
#include "ui/widgets/requests.h"

#include <glib/gi18n.h>

typedef struct
{
  const ChangeKind *kind;
  gpointer data;
  TenonLibraryPage *page;
} Change;

/* All windows write to the same files, so they share one queue. */
static GQueue waiting = G_QUEUE_INIT;
static Job *running;

static void start_next (void);

static gpointer
work (gpointer input, const Progress *progress, GCancellable *cancellable, GError **error)
{
  Change *change = input;

  change->kind->work (change->data, error);
  return NULL;
}

static void
on_done (gpointer owner, gpointer result, const GError *error)
{
  Change *change = owner;
  GtkWindow *window = window_of (change->page);

  if (window != NULL && change->page->document != NULL)
    {
      if (!change->kind->only_reads)
        tenon_document_reload_library (change->page->document);
      if (error != NULL)
        error_dialog_show (window, _ (change->kind->failure), error->message);
      else if (change->kind->done != NULL)
        change->kind->done (change->page, change->data);
    }
  else if (error != NULL && !change->kind->only_reads)
    error_dialog_show_lost_save (error->message);
  start_next ();
}

static void
change_free (gpointer data)
{
  Change *change = data;

  change->kind->free_data (change->data);
  g_object_unref (change->page);
  g_free (change);
}

static void
start_next (void)
{
  static const JobKind change_job = { work, on_done, change_free };
  Change *change = running == NULL ? g_queue_pop_head (&waiting) : NULL;

  if (change != NULL)
    job_save (&running, &change_job, change, change);
}

void
change_start (TenonLibraryPage *page, const ChangeKind *kind, gpointer data)
{
  Change *change = g_new (Change, 1);

  *change = (Change){ kind, data, g_object_ref (page) };
  g_queue_push_tail (&waiting, change);
  start_next ();
}

bool
changes_are_pending (void)
{
  return running != NULL;
}
