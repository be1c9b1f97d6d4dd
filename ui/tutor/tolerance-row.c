#include "ui/tutor/tolerance-row.h"

#include "core/geometry/tolerances.h"
#include "ui/widgets/field.h"
#include "ui/words/words.h"

#include <glib/gi18n.h>

/* Tightness is logarithmic between these, so that each decade of tolerance gets the same travel. */
#define LOOSEST NEAR_MISS_REACH
#define TIGHTEST LENGTH_EPSILON

/* Contacts are sought again once the slider has rested this long. */
#define REST_MILLISECONDS 300

struct _TenonToleranceRow
{
  AdwBin parent_instance;

  TenonField *tolerance;
  GtkAdjustment *tightness;
  TenonLesson *lesson;
  TenonDocument *document;
  guint resting;
  bool showing;
};

G_DEFINE_FINAL_TYPE (TenonToleranceRow, tenon_tolerance_row, ADW_TYPE_BIN)

/* To two digits, and no finer than the tightest. */
static double
tolerance_at (double tightness)
{
  double exact = LOOSEST * pow (TIGHTEST / LOOSEST, tightness);
  double scale = fmin (pow (10, 1 - floor (log10 (exact))), 1 / TIGHTEST);

  return round (exact * scale) / scale;
}

static void
show_length (TenonToleranceRow *self, double tolerance)
{
  g_autofree char *text = words_length (tolerance);

  tenon_field_show (self->tolerance, text);
}

static void
show (TenonToleranceRow *self)
{
  double tolerance = tenon_document_get_tolerance (self->document);

  show_length (self, tolerance);
  self->showing = true;
  if (tolerance != tolerance_at (gtk_adjustment_get_value (self->tightness)))
    gtk_adjustment_set_value (self->tightness,
                              log (fmax (tolerance, TIGHTEST) / LOOSEST) / log (TIGHTEST / LOOSEST));
  self->showing = false;
}

static void
on_entered (TenonToleranceRow *self)
{
  g_autoptr (GError) error = NULL;
  double tolerance = 0;

  if (!tenon_field_read (self->tolerance, QUANTITY_LENGTH, &tolerance, &error))
    tenon_lesson_refuse (self->lesson, error->message);
  else if (tolerance < 0)
    {
      entry_mark_fault (self->tolerance, 0, NULL);
      tenon_lesson_refuse (self->lesson, _ ("A tolerance cannot be negative"));
    }
  else
    {
      tenon_lesson_say (self->lesson, NULL);
      tenon_lesson_set_tolerance (self->lesson, tolerance);
      show (self);
    }
}

static gboolean
on_rested (gpointer data)
{
  TenonToleranceRow *self = data;

  self->resting = 0;
  tenon_lesson_set_tolerance (self->lesson, tolerance_at (gtk_adjustment_get_value (self->tightness)));
  return G_SOURCE_REMOVE;
}

static void
on_slid (TenonToleranceRow *self)
{
  if (self->showing)
    return;
  show_length (self, tolerance_at (gtk_adjustment_get_value (self->tightness)));
  g_clear_handle_id (&self->resting, g_source_remove);
  self->resting = g_timeout_add (REST_MILLISECONDS, on_rested, self);
}

void
tenon_tolerance_row_set_up (TenonToleranceRow *self, TenonLesson *lesson, TenonDocument *document)
{
  self->lesson = lesson;
  self->document = document;
  g_signal_connect_object (document, "notify::tolerance", G_CALLBACK (show), self, G_CONNECT_SWAPPED);
  show (self);
}

static void
dispose (GObject *object)
{
  g_clear_handle_id (&TENON_TOLERANCE_ROW (object)->resting, g_source_remove);
  G_OBJECT_CLASS (tenon_tolerance_row_parent_class)->dispose (object);
}

static void
tenon_tolerance_row_class_init (TenonToleranceRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/tenon/Tenon/ui/tutor/tolerance-row.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonToleranceRow, tolerance);
  gtk_widget_class_bind_template_child (widget_class, TenonToleranceRow, tightness);
  gtk_widget_class_bind_template_callback (widget_class, on_entered);
  gtk_widget_class_bind_template_callback (widget_class, on_slid);
}

static void
tenon_tolerance_row_init (TenonToleranceRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
