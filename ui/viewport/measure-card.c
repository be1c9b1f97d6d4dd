#include "ui/viewport/measure-card.h"

#include "core/base/text.h"
#include "core/geometry/tolerances.h"
#include "core/measure/measure.h"
#include "ui/document/job.h"
#include "ui/document/settings.h"
#include "ui/render/match-marks.h"
#include "ui/words/words.h"

#include <glib/gi18n.h>

struct _TenonMeasureCard
{
  AdwBin parent_instance;

  GtkLabel *first, *second, *hint;
  GtkGrid *values;
  GtkWidget *copy;
  TenonDocument *document;
  TenonViewport *viewport;

  FaceRef faces[2];
  guint n_faces;
  GArray *found; /* Measurement; NULL until it is known */
  Job *job;
};

G_DEFINE_FINAL_TYPE (TenonMeasureCard, tenon_measure_card, ADW_TYPE_BIN)

typedef struct
{
  Model *model;
  FaceRef faces[2];
} Question;

static char *
value_text (const Measurement *measurement)
{
  g_autofree char *angle = text_number (measurement->dimension.value, 3);

  if (measurement->dimension.style == DIMENSION_ANGLE)
    return g_strdup_printf ("%s°", angle);
  return (measurement->kind == MEASURE_AREA ? words_area : words_length) (measurement->dimension.value);
}

static char *
face_text (TenonMeasureCard *self, guint index)
{
  return words_face_on_part (tenon_document_get_model (self->document), self->faces[index]);
}

/* Two dimensions of one length would only hide each other. */
static bool
is_worth_drawing (const GArray *found, guint index)
{
  const Dimension *dimension = &g_array_index (found, Measurement, index).dimension;

  for (guint i = 0; i < index; i++)
    if (g_array_index (found, Measurement, i).dimension.style == dimension->style
        && fabs (g_array_index (found, Measurement, i).dimension.value - dimension->value) < LENGTH_EPSILON)
      return false;
  return dimension->value > LENGTH_EPSILON;
}

static void
draw_marks (TenonMeasureCard *self)
{
  static const char *const signs[] = {
    [DIMENSION_DIAMETER] = "Ø", [DIMENSION_RADIUS] = "R", [DIMENSION_MARK] = NULL
  };
  g_autoptr (Layer) layer = self->n_faces == 0 ? NULL : layer_new (tenon_document_get_model (self->document));

  for (guint i = 0; i < self->n_faces; i++)
    {
      layer_colour_face (layer, self->faces[i], COLOUR_HOVER);
      layer_outline_face (layer, self->faces[i]);
    }
  for (guint i = 0; self->found != NULL && i < self->found->len; i++)
    {
      const Measurement *measurement = &g_array_index (self->found, Measurement, i);
      const char *sign = signs[measurement->dimension.style];
      g_autofree char *value = value_text (measurement);
      g_autofree char *label = g_strconcat (sign == NULL ? "" : sign, value, NULL);

      if (is_worth_drawing (self->found, i))
        layer_add_measurement (layer, self->faces[0].part, &measurement->dimension, label);
    }
  tenon_viewport_set_layer (self->viewport, self, LEVEL_FOCUS, layer);
}

static void
fill_values (TenonMeasureCard *self)
{
  while (gtk_widget_get_first_child (GTK_WIDGET (self->values)) != NULL)
    gtk_grid_remove_row (self->values, 0);
  for (guint i = 0; self->found != NULL && i < self->found->len; i++)
    {
      const Measurement *measurement = &g_array_index (self->found, Measurement, i);
      g_autofree char *text = value_text (measurement);
      GtkWidget *name =
          g_object_new (GTK_TYPE_LABEL, "label", measure_kind_label (measurement->kind), "xalign", 0.0F,
                        "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
      GtkWidget *value =
          g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 1.0F, "selectable", TRUE, NULL);

      gtk_widget_set_css_classes (value, (const char *[]){ "heading", "numeric", NULL });
      gtk_grid_attach (self->values, name, 0, (int) i, 1, 1);
      gtk_grid_attach (self->values, value, 1, (int) i, 1, 1);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->values), self->found != NULL);
  gtk_widget_set_sensitive (self->copy, self->found != NULL);
}

static void
show_hint (TenonMeasureCard *self)
{
  static const char *const hints[] = { N_ ("Pick a face"), N_ ("Pick a second face for distances"),
                                       N_ ("Pick a face to start again") };
  double explode = 0;

  g_object_get (self->viewport, "explode", &explode, NULL);
  if (self->job != NULL)
    gtk_label_set_text (self->hint, _ ("Measuring…"));
  else
    gtk_label_set_text (self->hint, self->n_faces == 2 && explode > 0 ? _ ("Measured as assembled")
                                                                      : _ (hints[self->n_faces]));
}

static void
update (TenonMeasureCard *self)
{
  GtkLabel *labels[] = { self->first, self->second };

  for (guint i = 0; i < G_N_ELEMENTS (labels); i++)
    {
      g_autofree char *text = i < self->n_faces ? face_text (self, i) : g_strdup ("");
      gtk_label_set_text (labels[i], text);
      gtk_widget_set_visible (GTK_WIDGET (labels[i]), i < self->n_faces);
    }
  show_hint (self);
  fill_values (self);
  draw_marks (self);
}

void
tenon_measure_card_clear (TenonMeasureCard *self)
{
  job_stop (&self->job);
  g_clear_pointer (&self->found, g_array_unref);
  self->n_faces = 0;
  update (self);
}

static gpointer
answer (gpointer input, const Progress *progress, GCancellable *cancellable, GError **error)
{
  const Question *question = input;

  return measure_faces (question->model, question->faces[0], question->faces[1], cancellable);
}

static void
on_answer (gpointer owner, gpointer found, const GError *error)
{
  TenonMeasureCard *self = owner;

  self->found = found;
  update (self);
}

static void
question_free (gpointer question)
{
  model_unref (((Question *) question)->model);
  g_free (question);
}

static void
add_face (TenonMeasureCard *self, FaceRef face)
{
  static const JobKind job = { answer, on_answer, question_free, (GDestroyNotify) g_array_unref };
  const Model *model = tenon_document_get_model (self->document);

  job_stop (&self->job);
  g_clear_pointer (&self->found, g_array_unref);
  self->n_faces = self->n_faces == 1 && !face_ref_equal (face, self->faces[0]) ? 2 : 1;
  self->faces[self->n_faces - 1] = face;
  if (self->n_faces == 1)
    self->found = measure_face (model, face);
  else
    job_start (&self->job, &job,
               g_memdup2 (&(Question){ model_ref (model), { self->faces[0], face } }, sizeof (Question)),
               self);
  update (self);
}

static gboolean
on_picked (TenonMeasureCard *self, const Pick *pick)
{
  if (!gtk_widget_get_visible (GTK_WIDGET (self)))
    return FALSE;
  if (pick->kind == PICK_NOTHING)
    tenon_measure_card_clear (self);
  else
    add_face (self, pick->face);
  return TRUE;
}

/* A face that is selected when the tool opens is its first. */
static void
on_visible (TenonMeasureCard *self)
{
  Selection selection = tenon_document_get_selection (self->document);

  tenon_measure_card_clear (self);
  if (!gtk_widget_get_visible (GTK_WIDGET (self)) || selection.kind != SELECTION_FACE)
    return;
  tenon_document_select (self->document, (Selection){ SELECTION_NONE });
  add_face (self, selection.face);
}

static void
close_card (TenonMeasureCard *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
}

static void
on_escape (TenonMeasureCard *self)
{
  if (self->n_faces > 0)
    tenon_measure_card_clear (self);
  else
    close_card (self);
}

void
tenon_measure_card_copy (TenonMeasureCard *self)
{
  g_autoptr (GString) text = g_string_new (NULL);

  if (self->found == NULL)
    return;
  for (guint i = 0; i < self->n_faces; i++)
    {
      g_autofree char *face = face_text (self, i);
      g_string_append_printf (text, "%s\t%s\n", _ ("Face"), face);
    }
  for (guint i = 0; i < self->found->len; i++)
    {
      const Measurement *measurement = &g_array_index (self->found, Measurement, i);
      g_autofree char *value = value_text (measurement);
      g_string_append_printf (text, "%s\t%s\n", measure_kind_label (measurement->kind), value);
    }
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), text->str);
  gtk_label_set_text (self->hint, _ ("Copied"));
}

static void
dispose (GObject *object)
{
  TenonMeasureCard *self = TENON_MEASURE_CARD (object);

  job_stop (&self->job);
  g_clear_pointer (&self->found, g_array_unref);
  G_OBJECT_CLASS (tenon_measure_card_parent_class)->dispose (object);
}

static void
tenon_measure_card_class_init (TenonMeasureCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/measure-card.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonMeasureCard, first);
  gtk_widget_class_bind_template_child (widget_class, TenonMeasureCard, second);
  gtk_widget_class_bind_template_child (widget_class, TenonMeasureCard, hint);
  gtk_widget_class_bind_template_child (widget_class, TenonMeasureCard, values);
  gtk_widget_class_bind_template_child (widget_class, TenonMeasureCard, copy);
  gtk_widget_class_bind_template_callback (widget_class, tenon_measure_card_copy);
  gtk_widget_class_bind_template_callback (widget_class, close_card);
}

static void
tenon_measure_card_init (TenonMeasureCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

TenonMeasureCard *
tenon_measure_card_new (TenonDocument *document, TenonViewport *viewport)
{
  TenonMeasureCard *self = g_object_new (TENON_TYPE_MEASURE_CARD, NULL);

  self->document = document;
  self->viewport = viewport;
  g_signal_connect (self, "notify::visible", G_CALLBACK (on_visible), NULL);
  g_signal_connect_object (viewport, "picked", G_CALLBACK (on_picked), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (viewport, "notify::explode", G_CALLBACK (show_hint), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "selection-cleared", G_CALLBACK (on_escape), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (settings_get (), "changed::units", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  return self;
}
