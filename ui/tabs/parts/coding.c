#include "ui/tabs/parts/coding.h"

#include "ui/document/job.h"

#include <glib/gi18n.h>

struct _TenonCoding
{
  GObject parent_instance;

  TenonDocument *document;
  OpitzCodes *codes;
  OpitzEntries *entries; /* ahead of the codes' own while a job runs */
  char *problem;
  Job *job, *saving;
};

G_DEFINE_FINAL_TYPE (TenonCoding, tenon_coding, G_TYPE_OBJECT)

typedef struct
{
  Model *model;
  OpitzEntries entries;
  uint32_t part;
} Saving;

static void
saving_free (gpointer data)
{
  model_unref (((Saving *) data)->model);
  g_free (data);
}

static gpointer
find_codes (gpointer analysis, const Progress *progress, GCancellable *cancellable, GError **error)
{
  return analysis_run (analysis, STAGE_CODES, progress, cancellable, error) ? analysis_ref (analysis) : NULL;
}

static void
take_codes (gpointer owner, gpointer result, const GError *error)
{
  TenonCoding *self = owner;
  g_autoptr (Analysis) analysis = result;

  if (analysis == NULL)
    return;
  g_clear_pointer (&self->codes, opitz_codes_unref);
  self->codes = opitz_codes_ref (analysis_codes (analysis));
  if (self->entries == NULL)
    {
      const GError *unread = analysis_fault (analysis, STAGE_CODE_ENTRIES);

      self->entries =
          g_memdup2 (analysis_code_entries (analysis), self->codes->model->n_shapes * sizeof (OpitzEntries));
      if (unread != NULL)
        self->problem = g_strdup_printf (_ ("Your entries could not be read. %s"), unread->message);
    }
  g_signal_emit_by_name (self, "changed");
}

static void
start_coding (TenonCoding *self)
{
  static const JobKind kind = { find_codes, take_codes, (GDestroyNotify) analysis_unref,
                                (GDestroyNotify) analysis_unref };

  job_start (&self->job, &kind, analysis_ref (tenon_document_get_analysis (self->document)), self);
}

static gpointer
save (gpointer input, const Progress *progress, GCancellable *cancellable, GError **error)
{
  const Saving *saving = input;

  return GINT_TO_POINTER (opitz_entries_save (saving->model, saving->part, &saving->entries, error));
}

static void
take_outcome (gpointer owner, gpointer saved, const GError *error)
{
  TenonCoding *self = owner;

  if (saved != NULL && self->problem == NULL)
    return;
  g_free (self->problem);
  self->problem =
      saved != NULL ? NULL : g_strdup_printf (_ ("Your entries are not saved. %s"), error->message);
  g_signal_emit_by_name (self, "changed");
}

void
tenon_coding_set_entries (TenonCoding *self, uint32_t part, const OpitzEntries *entries)
{
  static const JobKind kind = { save, take_outcome, saving_free };
  const Model *model = self->codes->model;
  OpitzEntries *own = &self->entries[model->parts[part].shape];

  if (opitz_entries_equal (own, entries))
    return;
  *own = *entries;
  job_save (&self->saving, &kind, g_memdup2 (&(Saving){ model_ref (model), *entries, part }, sizeof (Saving)),
            self);
  tenon_document_set_code_entries (self->document, self->entries);
  start_coding (self);
}

OpitzEntries
tenon_coding_get_entries (TenonCoding *self, uint32_t part)
{
  return self->entries[self->codes->model->parts[part].shape];
}

const OpitzCodes *
tenon_coding_get_codes (TenonCoding *self)
{
  return self->codes;
}

const char *
tenon_coding_get_problem (TenonCoding *self)
{
  return self->problem;
}

static void
forget (TenonCoding *self)
{
  job_stop (&self->job);
  job_stop (&self->saving);
  g_clear_pointer (&self->codes, opitz_codes_unref);
  g_clear_pointer (&self->entries, g_free);
  g_clear_pointer (&self->problem, g_free);
  g_clear_object (&self->document);
}

void
tenon_coding_set_document (TenonCoding *self, TenonDocument *document)
{
  forget (self);
  g_set_object (&self->document, document);
  if (document != NULL && tenon_document_get_model (document) != NULL)
    start_coding (self);
  g_signal_emit_by_name (self, "changed");
}

static void
dispose (GObject *object)
{
  forget (TENON_CODING (object));
  G_OBJECT_CLASS (tenon_coding_parent_class)->dispose (object);
}

static void
tenon_coding_class_init (TenonCodingClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = dispose;
  g_signal_new ("changed", TENON_TYPE_CODING, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
tenon_coding_init (TenonCoding *self)
{
}

TenonCoding *
tenon_coding_new (void)
{
  return g_object_new (TENON_TYPE_CODING, NULL);
}
