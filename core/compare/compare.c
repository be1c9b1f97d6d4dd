#include "core/compare/aspects.h"

#include <glib/gi18n.h>

static const struct
{
  const char *name, *label;
  void (*compare) (const Version versions[2], GArray *differences);
} aspects[N_ASPECTS] = {
  [ASPECT_FORM] = { "form", N_ ("Form"), compare_form },
  [ASPECT_FIT] = { "fit", N_ ("Fit"), compare_fit },
  [ASPECT_FUNCTION] = { "function", N_ ("Function"), compare_function },
};

const char *
aspect_name (Aspect aspect)
{
  return aspects[aspect].name;
}

const char *
aspect_label (Aspect aspect)
{
  return _ (aspects[aspect].label);
}

Difference *
difference_add (GArray *differences, Aspect aspect, const char *format, ...)
{
  va_list values;

  va_start (values, format);
  Difference difference = { aspect,
                            g_strdup_vprintf (format, values),
                            { g_array_new (FALSE, FALSE, sizeof (FaceRef)),
                              g_array_new (FALSE, FALSE, sizeof (FaceRef)) } };
  va_end (values);
  g_array_append_val (differences, difference);
  return &g_array_index (differences, Difference, differences->len - 1);
}

Difference *
difference_add_change (GArray *differences, Aspect aspect, const char *what, Quantity quantity,
                       const double values[2])
{
  g_autofree char *before = quantity_format (quantity, values[0]);
  g_autofree char *after = quantity_format (quantity, values[1]);

  return difference_add (differences, aspect, _ ("%s changed from %s to %s."), what, before, after);
}

static void
difference_clear (gpointer data)
{
  Difference *difference = data;

  g_free (difference->text);
  g_array_unref (difference->faces[0]);
  g_array_unref (difference->faces[1]);
}

GArray *
compare_versions (const Version versions[2], const Progress *progress, GCancellable *cancellable,
                  GError **error)
{
  for (int v = 0; v < 2; v++)
    if (!analysis_run (versions[v].analysis, STAGE_REVIEWS, progress, cancellable, error)
        || !analysis_run (versions[v].analysis, STAGE_STATED_JOINTS, progress, cancellable, error)
        || !analysis_check_decisions (versions[v].analysis, error))
      return NULL;

  GArray *differences = g_array_new (FALSE, FALSE, sizeof (Difference));
  g_array_set_clear_func (differences, difference_clear);
  for (Aspect aspect = 0; aspect < N_ASPECTS; aspect++)
    aspects[aspect].compare (versions, differences);
  return differences;
}

bool
differences_touch (const GArray *differences, Aspect aspect)
{
  for (guint i = 0; i < differences->len; i++)
    if (g_array_index (differences, Difference, i).aspect == aspect)
      return true;
  return false;
}
