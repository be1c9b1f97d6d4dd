/* The background recogniser. Each step is a job, and `advance` starts the first whose result is missing. */
#include "core/model/preview.h"
#include "core/sidecar/reading.h"
#include "ui/document-private.h"

#include <glib/gi18n.h>

#define PROGRESS_MILLISECONDS 100

/* Where the thread that opens a file leaves its newest preview. */
struct Inbox
{
  Model *preview; /* atomic */
};

/* What a step may need. It holds its own references, since the document moves on meanwhile. */
typedef struct
{
  char *path;
  OpenOptions options;
  bool adds_remembered_options;
  double tolerance;
  Model *model;
  Contacts *contacts;
  Recognition *recognition;
  Library *library;
  Inbox *inbox;
} Input;

static void advance (TenonDocument *self);

static void
leave_preview (const Model *partial, gpointer inbox)
{
  g_autoptr (Model) unseen =
      g_atomic_pointer_exchange (&((Inbox *) inbox)->preview, partial != NULL ? model_ref (partial) : NULL);
}

static void
inbox_clear (gpointer inbox)
{
  leave_preview (NULL, inbox);
}

static void
inbox_unref (Inbox *inbox)
{
  g_atomic_rc_box_release_full (inbox, inbox_clear);
}

/* Takes the model, which may be NULL. */
static void
set_preview (TenonDocument *self, Model *preview)
{
  g_autoptr (Model) old = self->preview;

  self->preview = preview;
  if (old != preview)
    g_object_notify (G_OBJECT (self), "preview");
}

const Model *
tenon_document_get_preview (TenonDocument *self)
{
  return self->preview;
}

static Input *
input_new (TenonDocument *self)
{
  Input *input = g_new0 (Input, 1);

  input->tolerance = self->tolerance;
  input->model = model_ref (self->model);
  input->contacts = self->contacts == NULL ? NULL : contacts_ref (self->contacts);
  input->recognition = self->recognition == NULL ? NULL : recognition_ref (self->recognition);
  input->library = self->library == NULL ? NULL : library_ref (self->library);
  return input;
}

static void
input_free (gpointer data)
{
  Input *input = data;

  g_free (input->path);
  g_clear_pointer (&input->model, model_unref);
  g_clear_pointer (&input->contacts, contacts_unref);
  g_clear_pointer (&input->recognition, recognition_unref);
  g_clear_pointer (&input->library, library_unref);
  g_clear_pointer (&input->inbox, inbox_unref);
  g_free (input);
}

static gpointer
open_model (gpointer data, const Progress *progress, GCancellable *cancellable, GError **error)
{
  const Input *input = data;
  OpenOptions options = input->options;

  /* The panels that read the .tenon file tell of a broken one. */
  if (input->adds_remembered_options)
    (void) reading_recall (input->path, &options, NULL);
  return model_open_previewed (input->path, &options, &(Previewer){ leave_preview, input->inbox }, progress,
                               cancellable, error);
}

static void
on_model (gpointer owner, gpointer model, const GError *error)
{
  TenonDocument *self = owner;

  if (model != NULL)
    {
      job_stop (&self->recognising);
      self->stopped = false;
      document_take_model (self, model);
    }
  advance (self);
  if (model == NULL)
    g_signal_emit_by_name (self, "open-failed", error->message);
}

static gpointer
load_library (gpointer data, const Progress *progress, GCancellable *cancellable, GError **error)
{
  return library_load ();
}

static void
on_library (gpointer owner, gpointer library, const GError *error)
{
  TenonDocument *self = owner;
  g_autoptr (Library) old = self->library;

  self->library = library;
  self->recognition_is_current = false;

  /* A search for contacts that is under way is still good. */
  if (self->contacts != NULL && self->contacts->tolerance == self->tolerance)
    job_stop (&self->recognising);
  self->stopped = false;
  advance (self);
  if (old != library)
    g_object_notify (owner, "library");
}

static gpointer
find_contacts (gpointer data, const Progress *progress, GCancellable *cancellable, GError **error)
{
  const Input *input = data;

  progress_report (progress, _ ("Finding contacts"), -1);
  return contacts_find (input->model, input->tolerance, progress, cancellable, error);
}

static void
on_contacts (gpointer owner, gpointer contacts, const GError *error)
{
  TenonDocument *self = owner;

  self->stopped = contacts == NULL;
  document_take_contacts (self, contacts);
  advance (self);
}

static gpointer
find_matches (gpointer data, const Progress *progress, GCancellable *cancellable, GError **error)
{
  const Input *input = data;
  g_autoptr (GPtrArray) definitions = library_definitions (input->library);

  return recognize_again (input->recognition, input->contacts, definitions, progress, cancellable, error);
}

static void
on_matches (gpointer owner, gpointer recognition, const GError *error)
{
  TenonDocument *self = owner;

  self->stopped = recognition == NULL;
  document_take_recognition (self, recognition);
  advance (self);
}

static gpointer
find_interlocks (gpointer data, const Progress *progress, GCancellable *cancellable, GError **error)
{
  return interlocks_find (((const Input *) data)->contacts, progress, cancellable, error);
}

static void
on_interlocks (gpointer owner, gpointer interlocks, const GError *error)
{
  TenonDocument *self = owner;

  self->stopped = interlocks == NULL;
  self->interlocks = interlocks;
  g_object_notify (owner, "interlocks");
  advance (self);
}

static gpointer
find_misses (gpointer data, const Progress *progress, GCancellable *cancellable, GError **error)
{
  progress_report (progress, _ ("Checking gaps"), -1);
  return near_misses_find (((const Input *) data)->contacts, cancellable, error);
}

static void
on_misses (gpointer owner, gpointer misses, const GError *error)
{
  TenonDocument *self = owner;

  self->stopped = misses == NULL;
  self->near_misses = misses;
  g_object_notify (owner, "near-misses");
  advance (self);
}

static const JobKind model_job = { open_model, on_model, input_free, (GDestroyNotify) model_unref };
static const JobKind library_job = { load_library, on_library, NULL, (GDestroyNotify) library_unref };
static const JobKind contacts_job = { find_contacts, on_contacts, input_free,
                                      (GDestroyNotify) contacts_unref };
static const JobKind matches_job = { find_matches, on_matches, input_free,
                                     (GDestroyNotify) recognition_unref };
static const JobKind interlocks_job = { find_interlocks, on_interlocks, input_free,
                                        (GDestroyNotify) interlocks_unref };
static const JobKind misses_job = { find_misses, on_misses, input_free, (GDestroyNotify) near_misses_free };

static const JobKind *
next_step (const TenonDocument *self)
{
  if (self->model == NULL)
    return NULL;
  if (self->contacts == NULL || self->contacts->tolerance != self->tolerance)
    return &contacts_job;
  if (self->loading_library != NULL || self->library == NULL)
    return NULL;
  if (!self->recognition_is_current)
    return &matches_job;
  if (self->interlocks == NULL)
    return &interlocks_job;
  return self->near_misses == NULL ? &misses_job : NULL;
}

static gboolean
tell_progress (gpointer data)
{
  TenonDocument *self = data;
  Model *preview = self->inbox != NULL ? g_atomic_pointer_exchange (&self->inbox->preview, NULL) : NULL;

  if (preview != NULL)
    set_preview (self, preview);
  g_object_notify (data, "activity");
  return G_SOURCE_CONTINUE;
}

static void
advance (TenonDocument *self)
{
  const JobKind *step = next_step (self);

  if (self->opening == NULL)
    {
      g_clear_pointer (&self->inbox, inbox_unref);
      set_preview (self, NULL);
    }
  if (step != NULL && self->recognising == NULL && !self->stopped)
    job_start (&self->recognising, step, input_new (self), self);

  if (!tenon_document_get_activity (self).busy)
    g_clear_handle_id (&self->progress_timer, g_source_remove);
  else if (self->progress_timer == 0)
    self->progress_timer = g_timeout_add (PROGRESS_MILLISECONDS, tell_progress, self);
  tell_progress (self);
}

Activity
tenon_document_get_activity (TenonDocument *self)
{
  Job *job = self->opening != NULL ? self->opening : self->recognising;
  Activity activity = { .busy = job != NULL || (self->loading_library != NULL && self->model != NULL),
                        .opening = self->opening != NULL,
                        .stopped = self->stopped && next_step (self) != NULL,
                        .fraction = -1 };

  if (job != NULL)
    activity.stage = job_progress (job, &activity.fraction);
  if (activity.busy && activity.stage == NULL)
    activity.stage = activity.opening ? _ ("Opening") : _ ("Recognising");
  return activity;
}

static Input *
opening_input (const char *path, const OpenOptions *options)
{
  Input *input = g_new0 (Input, 1);

  input->path = g_strdup (path);
  if (options != NULL)
    input->options = *options;
  input->options.encoding = g_intern_string (input->options.encoding);
  return input;
}

static void
start_opening (TenonDocument *self, Input *input)
{
  g_clear_pointer (&self->inbox, inbox_unref);
  self->inbox = g_atomic_rc_box_new0 (Inbox);
  input->inbox = g_atomic_rc_box_acquire (self->inbox);
  set_preview (self, NULL);
  job_start (&self->opening, &model_job, input, self);
  advance (self);
}

void
tenon_document_open (TenonDocument *self, const char *path, const OpenOptions *options)
{
  Input *input = opening_input (path, options);

  input->adds_remembered_options = true;
  start_opening (self, input);
}

static gpointer
remember_options (gpointer data, const Progress *progress, GCancellable *cancellable, GError **error)
{
  const Input *input = data;

  return GINT_TO_POINTER (reading_remember (input->path, &input->options, error));
}

void
tenon_document_reopen (TenonDocument *self, const OpenOptions *options)
{
  static const JobKind remembering = { remember_options, NULL, input_free, NULL };
  Job *saving = NULL;

  /* Nothing waits for the save: it runs to its end, and tells of an error itself. */
  job_save (&saving, &remembering, opening_input (self->model->path, options), self);
  job_stop (&saving);
  start_opening (self, opening_input (self->model->path, options));
}

void
tenon_document_reload_library (TenonDocument *self)
{
  job_start (&self->loading_library, &library_job, NULL, self);
  advance (self);
}

void
tenon_document_cancel (TenonDocument *self)
{
  if (self->opening == NULL && self->recognising != NULL)
    self->stopped = true;
  job_stop (self->opening != NULL ? &self->opening : &self->recognising);
  advance (self);
}

void
tenon_document_resume (TenonDocument *self)
{
  job_stop (&self->recognising);
  self->stopped = false;
  advance (self);
}

void
document_stop_jobs (TenonDocument *self)
{
  job_stop (&self->opening);
  g_clear_pointer (&self->inbox, inbox_unref);
  g_clear_pointer (&self->preview, model_unref);
  job_stop (&self->loading_library);
  job_stop (&self->recognising);
  g_clear_handle_id (&self->progress_timer, g_source_remove);
}
