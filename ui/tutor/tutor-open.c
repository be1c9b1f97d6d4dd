/* Taking up a saved definition or a kept draft again, with its example. */
#include "ui/tutor/tutor-private.h"

#include "ui/document/error-dialog.h"
#include "ui/tutor/marks.h"
#include "ui/widgets/requests.h"
#include "ui/words/words.h"

#include <glib/gi18n.h>

typedef struct
{
  KeptDraft *kept; /* a copy without the shelf */
  Contacts *contacts;
} Tying;

static void
tying_free (gpointer data)
{
  Tying *tying = data;

  kept_draft_free (tying->kept);
  contacts_unref (tying->contacts);
  g_free (tying);
}

static gpointer
tie (gpointer input, const Progress *progress, GCancellable *cancellable, GError **error)
{
  const Tying *tying = input;

  return kept_draft_open (tying->kept, tying->contacts, error);
}

/* `cause` is NULL if no file is open. A kept draft stays on its shelf, and is offered again. */
static void
give_up (TenonTutor *self, const char *cause)
{
  g_autoptr (KeptDraft) kept = g_steal_pointer (&self->awaited);
  g_autofree char *path = definition_example_path (kept->definition);
  g_autofree char *file = path == NULL ? NULL : g_filename_display_name (path);
  g_autofree char *tolerance = words_length (kept->tolerance);
  const Model *model = tenon_document_get_model (self->document);
  g_autoptr (GString) text = g_string_new (NULL);

  if (path != NULL && (model == NULL || !g_str_equal (model->path, path)))
    g_string_append_printf (text, _ ("It was taught on %s, which cannot be opened. "), file);
  if (cause != NULL)
    g_string_append_printf (text, _ ("%s at a tolerance of %s. "), cause, tolerance);
  g_string_append (
      text, _ ("A feature is edited on an example: open an assembly that has such a joint, and try again."));
  error_dialog_show (self->window,
                     kept->shelf != NULL ? _ ("The Draft Cannot Be Restored")
                                         : _ ("The Feature Cannot Be Edited"),
                     text->str);
}

static void
note_basis (TenonTutor *self, const char *original)
{
  const Library *library = tenon_document_get_library (self->document);
  const LibraryEntry *entry = library != NULL && original != NULL ? library_find (library, original) : NULL;

  g_clear_pointer (&self->basis, definition_unref);
  self->basis = entry != NULL ? definition_ref (entry->definition) : NULL;
}

static void
on_tied (gpointer owner, gpointer draft, const GError *error)
{
  TenonTutor *self = owner;

  if (draft == NULL)
    {
      give_up (self, error->message);
      return;
    }

  g_autoptr (KeptDraft) kept = g_steal_pointer (&self->awaited);
  tenon_lesson_release (self->lesson);
  self->shelf = g_steal_pointer (&kept->shelf);
  note_basis (self, kept->original);
  tenon_lesson_begin (self->lesson, draft, kept->original, self->shelf != NULL);
  request_mode (self->window, "teach");

  const Match *example = tenon_lesson_get_example (self->lesson);
  tutor_show_page (self, example != NULL ? "review" : "contacts");
  if (example != NULL)
    frame_match (self->viewport, tenon_lesson_get_draft (self->lesson)->contacts, example);
}

static void
advance (TenonTutor *self)
{
  static const JobKind job = { tie, on_tied, tying_free, (GDestroyNotify) draft_free };
  const Contacts *contacts = tenon_document_get_contacts (self->document);
  Activity activity = tenon_document_get_activity (self->document);

  if (self->awaited == NULL || self->opening != NULL || activity.opening)
    return;
  if (tenon_document_get_model (self->document) == NULL)
    give_up (self, NULL);
  else if (contacts != NULL && contacts->tolerance == tenon_document_get_tolerance (self->document))
    {
      Tying *tying = g_new (Tying, 1);
      *tying = (Tying){ kept_draft_new (self->awaited->definition, contacts->tolerance, NULL),
                        contacts_ref (contacts) };
      g_ptr_array_extend (tying->kept->examples, self->awaited->examples, (GCopyFunc) (GCallback) g_strdupv,
                          NULL);
      job_start (&self->opening, &job, tying, self);
    }
  else if (activity.stopped)
    g_clear_pointer (&self->awaited, kept_draft_free);
}

void
tutor_open (TenonTutor *self, KeptDraft *kept)
{
  const Model *model = tenon_document_get_model (self->document);
  g_autofree char *path = definition_example_path (kept->definition);
  bool is_open = model != NULL && g_strcmp0 (model->path, path) == 0;

  job_stop (&self->opening);
  g_clear_pointer (&self->awaited, kept_draft_free);
  if (path != NULL && !is_open && g_file_test (path, G_FILE_TEST_IS_REGULAR))
    tenon_document_open (self->document, path, NULL);
  tenon_document_set_tolerance (self->document, kept->tolerance);
  if (tenon_document_get_activity (self->document).stopped)
    tenon_document_resume (self->document);
  self->awaited = kept;
  advance (self);
}

/* What is being tied is of the model that has just gone. */
static void
on_model (TenonTutor *self)
{
  job_stop (&self->opening);
}

void
tutor_watch_document (TenonTutor *self)
{
  g_signal_connect_object (self->document, "notify::model", G_CALLBACK (on_model), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->document, "notify::activity", G_CALLBACK (advance), self, G_CONNECT_SWAPPED);
}
