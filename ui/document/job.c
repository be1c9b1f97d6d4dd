#include "ui/document/job.h"

#include "ui/document/error-dialog.h"

/* Work that has not noticed by then that it was cancelled is not worth waiting for. */
#define LONGEST_WAIT_SECONDS 3

struct Job
{
  const JobKind *kind;
  gpointer input, owner;
  Job **slot;                /* NULL once stopped */
  GCancellable *cancellable; /* NULL for a save */
  bool is_followed;          /* by another save, which will tell of the same trouble */
  GMutex lock;
  const char *stage;
  double fraction;
};

static guint n_running, n_saving;

static void
note_progress (const char *stage, double fraction, gpointer data)
{
  Job *job = data;

  g_mutex_lock (&job->lock);
  job->stage = stage;
  job->fraction = fraction;
  g_mutex_unlock (&job->lock);
}

const char *
job_progress (Job *job, double *fraction)
{
  g_mutex_lock (&job->lock);
  const char *stage = job->stage;
  *fraction = job->fraction;
  g_mutex_unlock (&job->lock);
  return stage;
}

static void
run (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  const Progress progress = { note_progress, job };
  GError *error = NULL;
  gpointer result = job->kind->work (job->input, &progress, job->cancellable, &error);

  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_pointer (task, result, NULL);
}

static void
run_in_turn (gpointer task, gpointer unused)
{
  run (task, NULL, g_task_get_task_data (task), NULL);
  g_object_unref (task);
}

static void
finish (GObject *source, GAsyncResult *task, gpointer data)
{
  Job *job = data;
  g_autoptr (GError) error = NULL;
  gpointer result = g_task_propagate_pointer (G_TASK (task), &error);
  bool is_save = job->cancellable == NULL;

  n_running--;
  n_saving -= is_save;
  if (job->slot != NULL)
    {
      *job->slot = NULL;
      job->kind->done (job->owner, result, error);
    }
  else if (result != NULL && job->kind->free_result != NULL)
    job->kind->free_result (result);
  else if (error != NULL && is_save && !job->is_followed)
    error_dialog_show_lost_save (error->message);
  if (job->kind->free_input != NULL)
    job->kind->free_input (job->input);
  g_clear_object (&job->cancellable);
  g_mutex_clear (&job->lock);
  g_free (job);
  if (is_save)
    g_application_release (g_application_get_default ());
}

static GTask *
task_new (Job **slot, const JobKind *kind, gpointer input, gpointer owner, GCancellable *cancellable)
{
  Job *job = g_new0 (Job, 1);
  GTask *task = g_task_new (NULL, NULL, finish, job);

  job_stop (slot);
  *job = (Job){ kind, input, owner, slot, cancellable, .fraction = -1 };
  g_mutex_init (&job->lock);
  *slot = job;
  n_running++;
  g_task_set_task_data (task, job, NULL);
  return task;
}

void
job_start (Job **slot, const JobKind *kind, gpointer input, gpointer owner)
{
  g_autoptr (GTask) task = task_new (slot, kind, input, owner, g_cancellable_new ());

  g_task_run_in_thread (task, run);
}

/* Takes the task. */
static void
enqueue (GTask *task)
{
  static GThreadPool *queue;

  if (queue == NULL)
    queue = g_thread_pool_new (run_in_turn, NULL, 1, FALSE, NULL);
  g_thread_pool_push (queue, task, NULL);
}

void
job_save (Job **slot, const JobKind *kind, gpointer input, gpointer owner)
{
  if (*slot != NULL)
    (*slot)->is_followed = true;
  n_saving++;
  g_application_hold (g_application_get_default ());
  enqueue (task_new (slot, kind, input, owner, NULL));
}

void
job_load (Job **slot, const JobKind *kind, gpointer input, gpointer owner)
{
  enqueue (task_new (slot, kind, input, owner, g_cancellable_new ()));
}

void
job_stop (Job **slot)
{
  Job *job = g_steal_pointer (slot);

  if (job == NULL)
    return;
  job->slot = NULL;
  g_cancellable_cancel (job->cancellable);
}

bool
job_any_running (void)
{
  return n_running > 0;
}

void
job_wait_for_all (void)
{
  gint64 deadline = g_get_monotonic_time () + LONGEST_WAIT_SECONDS * G_TIME_SPAN_SECOND;

  while (n_saving > 0 || (n_running > 0 && g_get_monotonic_time () < deadline))
    if (!g_main_context_iteration (NULL, FALSE))
      g_usleep (1000);
}
