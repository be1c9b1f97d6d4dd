#include "ui/opitz/coding.h"

#include "ui/job.h"

#include <glib/gi18n.h>

struct _TenonCoding
{
  GObject parent_instance;

  OpitzCodes *codes;
  OpitzEntries *entries; /* ahead of the codes' own while a job runs */
  char *problem;
  Job *job, *saving;
};

G_DEFINE_FINAL_TYPE (TenonCoding, tenon_coding, G_TYPE_OBJECT)

/* With no entries, they are read from the file. */
typedef struct
{
  Model *model;
  OpitzEntries *entries;
  OpitzCodes *codes;
  char *problem;
  uint32_t part;
} Work;

static void
work_free (gpointer data)
{
  Work *work = data;

  g_clear_pointer (&work->model, model_unref);
  g_clear_pointer (&work->codes, opitz_codes_unref);
  g_free (work->entries);
  g_free (work->problem);
  g_free (work);
}

static gpointer
find_codes (gpointer input, const Progress *progress, GCancellable *cancellable, GError **error)
{
  Work *work = input;
  g_autoptr (GError) unread = NULL;

  if (work->entries == NULL)
    work->entries = opitz_entries_load (work->model, &unread);

  OpitzCodes *codes = opitz_codes_new (work->model, work->entries, work->codes, progress, cancellable, error);

  if (codes == NULL)
    return NULL;

  Work *result = g_new0 (Work, 1);

  result->codes = codes;
  if (unread != NULL)
    result->problem = g_strdup_printf (_ ("Your entries could not be read. %s"), unread->message);
  return result;
}

static void
take_codes (gpointer owner, gpointer data, const GError *error)
{
  TenonCoding *self = owner;
  Work *result = data;

  if (result == NULL)
    return;
  g_clear_pointer (&self->codes, opitz_codes_unref);
  self->codes = g_steal_pointer (&result->codes);
  if (self->entries == NULL)
    {
      self->entries = g_new (OpitzEntries, self->codes->model->n_shapes);
      for (uint32_t i = 0; i < self->codes->model->n_shapes; i++)
        self->entries[i] = self->codes->shapes[i]->entries;
      self->problem = g_steal_pointer (&result->problem);
    }
  work_free (result);
  g_signal_emit_by_name (self, "changed");
}

static void
start_coding (TenonCoding *self, const Model *model)
{
  static const JobKind kind = { find_codes, take_codes, work_free, work_free };
  Work *work = g_new0 (Work, 1);

  work->model = model_ref (model);
  if (self->codes != NULL)
    {
      work->entries = g_memdup2 (self->entries, model->n_shapes * sizeof (OpitzEntries));
      work->codes = opitz_codes_ref (self->codes);
    }
  job_start (&self->job, &kind, work, self);
}

static gpointer
save (gpointer input, const Progress *progress, GCancellable *cancellable, GError **error)
{
  const Work *work = input;

  return GINT_TO_POINTER (opitz_entries_save (work->model, work->part, work->entries, error));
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
  static const JobKind kind = { save, take_outcome, work_free };
  const Model *model = self->codes->model;
  OpitzEntries *own = &self->entries[model->parts[part].shape];

  if (opitz_entries_equal (own, entries))
    return;

  Work *work = g_new (Work, 1);

  *own = *entries;
  *work = (Work){ model_ref (model), g_memdup2 (entries, sizeof *entries), .part = part };
  job_save (&self->saving, &kind, work, self);
  start_coding (self, model);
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
}

void
tenon_coding_set_model (TenonCoding *self, const Model *model)
{
  forget (self);
  if (model != NULL)
    start_coding (self, model);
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
