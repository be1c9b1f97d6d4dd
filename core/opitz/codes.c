#include "core/base/parallel.h"
#include "core/opitz/opitz.h"

#include <glib/gi18n.h>

typedef struct
{
  OpitzCodes *codes;
  const OpitzEntries *entries;
  const OpitzCodes *earlier;
  const Progress *progress;
  int done;
} Coding;

static void
code_shape (guint shape, gpointer data)
{
  Coding *coding = data;
  const Model *model = coding->codes->model;
  OpitzEntries entries = coding->entries != NULL ? coding->entries[shape] : opitz_entries_default ();
  const OpitzCode *earlier = coding->earlier != NULL ? coding->earlier->shapes[shape] : NULL;

  coding->codes->shapes[shape] = earlier != NULL && opitz_entries_equal (&earlier->entries, &entries)
                                     ? opitz_code_ref (earlier)
                                     : opitz_code_new (&model->shapes[shape], &entries);
  progress_report (coding->progress, _ ("Coding the parts"),
                   (g_atomic_int_add (&coding->done, 1) + 1.0) / model->n_shapes);
}

OpitzCodes *
opitz_codes_new (const Model *model, const OpitzEntries *entries, const OpitzCodes *earlier,
                 const Progress *progress, GCancellable *cancellable, GError **error)
{
  g_autoptr (OpitzCodes) codes = g_atomic_rc_box_new0 (OpitzCodes);
  Coding coding = { codes, entries, earlier, progress };

  codes->model = model_ref (model);
  codes->shapes = g_new0 (OpitzCode *, model->n_shapes);
  parallel_for (model->n_shapes, code_shape, &coding, cancellable);
  return g_cancellable_set_error_if_cancelled (cancellable, error) ? NULL : g_steal_pointer (&codes);
}

OpitzCodes *
opitz_codes_ref (const OpitzCodes *codes)
{
  return g_atomic_rc_box_acquire ((OpitzCodes *) codes);
}

static void
clear_codes (gpointer data)
{
  OpitzCodes *codes = data;

  for (uint32_t i = 0; i < codes->model->n_shapes; i++)
    g_clear_pointer (&codes->shapes[i], opitz_code_unref);
  g_free (codes->shapes);
  model_unref (codes->model);
}

void
opitz_codes_unref (OpitzCodes *codes)
{
  g_atomic_rc_box_release_full (codes, clear_codes);
}
