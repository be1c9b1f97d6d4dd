#include "ui/compare/compare-window.h"

#include "core/compare/compare.h"
#include "ui/document/job.h"
#include "ui/viewport/viewport.h"

#include <glib/gi18n.h>

struct _TenonCompareWindow
{
  AdwWindow parent_instance;

  AdwBin *old_slot, *new_slot;
  GtkLabel *old_title, *new_title, *verdict;
  GtkDropDown *old_part, *new_part;
  GtkListBox *list;

  TenonDocument *documents[2];
  TenonViewport *viewports[2];
  uint32_t first_part;
  GArray *differences;
  Job *job;
  bool failed; /* the verdict then keeps the error */
};

G_DEFINE_FINAL_TYPE (TenonCompareWindow, tenon_compare_window, ADW_TYPE_WINDOW)

static uint32_t
chosen_part (TenonCompareWindow *self, int version)
{
  guint position = gtk_drop_down_get_selected (version == 0 ? self->old_part : self->new_part);
  return position == GTK_INVALID_LIST_POSITION ? NO_INDEX : position;
}

/* The part stands out from its ghosted neighbours, and turns to a ghost itself to show the faces of a
 * difference. */
static void
show_parts (TenonCompareWindow *self, const Difference *difference)
{
  for (int v = 0; v < 2; v++)
    {
      uint32_t part = chosen_part (self, v);
      if (part == NO_INDEX)
        continue;

      g_autoptr (Layer) layer = layer_new (tenon_document_get_model (self->documents[v]));
      guint n_faces = difference != NULL ? difference->faces[v]->len : 0;
      layer_emphasise_others (layer, EMPHASIS_FAINT);
      layer_emphasise_part (layer, part, n_faces > 0 ? EMPHASIS_GHOST : EMPHASIS_SOLID);
      for (guint i = 0; i < n_faces; i++)
        layer_colour_face (layer, g_array_index (difference->faces[v], FaceRef, i), COLOUR_WARNING);
      if (difference != NULL && difference->faces[0]->len + difference->faces[1]->len == 0)
        layer_colour_part (layer, part, COLOUR_WARNING);
      tenon_viewport_set_layer (self->viewports[v], self->list, LEVEL_FOCUS, layer);
      if (difference == NULL)
        tenon_viewport_frame_parts (self->viewports[v], &part, 1);
    }
}

static void
on_row_selected (TenonCompareWindow *self, GtkListBoxRow *row)
{
  if (row != NULL && self->differences != NULL)
    show_parts (self, &g_array_index (self->differences, Difference, gtk_list_box_row_get_index (row)));
}

static GtkWidget *
row_new (const Difference *difference)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *aspect = g_object_new (GTK_TYPE_LABEL, "label", aspect_label (difference->aspect), "xalign", 0.0,
                                    "width-chars", 9, NULL);

  gtk_widget_add_css_class (aspect, "heading");
  gtk_box_append (GTK_BOX (row), aspect);
  gtk_box_append (GTK_BOX (row), g_object_new (GTK_TYPE_LABEL, "label", difference->text, "xalign", 0.0,
                                               "wrap", TRUE, "hexpand", TRUE, NULL));
  return row;
}

static void
show_verdict (TenonCompareWindow *self)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (Aspect aspect = 0; aspect < N_ASPECTS; aspect++)
    {
      g_string_append (text, aspect > 0 ? "  ·  " : "");
      g_string_append_printf (
          text, differences_touch (self->differences, aspect) ? _ ("%s changed") : _ ("%s unchanged"),
          aspect_label (aspect));
    }
  gtk_label_set_text (self->verdict, text->str);
}

static gpointer
compare_in_thread (gpointer versions, const Progress *progress, GCancellable *cancellable, GError **error)
{
  return compare_versions (versions, progress, cancellable, error);
}

static void
on_compared (gpointer owner, gpointer differences, const GError *error)
{
  TenonCompareWindow *self = owner;

  self->differences = differences;
  if (differences == NULL)
    {
      gtk_label_set_text (self->verdict, error->message);
      return;
    }
  for (guint i = 0; i < self->differences->len; i++)
    gtk_list_box_append (self->list, row_new (&g_array_index (self->differences, Difference, i)));
  show_verdict (self);
}

static void
free_versions (gpointer data)
{
  Version *versions = data;

  for (int v = 0; v < 2; v++)
    analysis_unref ((Analysis *) versions[v].analysis);
  g_free (versions);
}

static void
compare_again (TenonCompareWindow *self)
{
  static const JobKind kind = { compare_in_thread, on_compared, free_versions,
                                (GDestroyNotify) g_array_unref };
  Version versions[2];

  if (self->failed)
    return;
  job_stop (&self->job);
  g_clear_pointer (&self->differences, g_array_unref);
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->list, 0)) != NULL;)
    gtk_list_box_remove (self->list, GTK_WIDGET (row));
  gtk_label_set_text (self->verdict, _ ("Comparing…"));
  for (int v = 0; v < 2; v++)
    {
      versions[v] = (Version){ tenon_document_get_analysis (self->documents[v]), chosen_part (self, v) };
      if (tenon_document_get_recognition (self->documents[v]) == NULL || versions[v].part == NO_INDEX)
        return;
    }
  show_parts (self, NULL);
  for (int v = 0; v < 2; v++)
    analysis_ref (versions[v].analysis);
  job_start (&self->job, &kind, g_memdup2 (versions, sizeof versions), self);
}

/* The new version's part of the same id; else of the same name; else the nearest in volume. */
static void
follow_old_part (TenonCompareWindow *self)
{
  const Model *before = tenon_document_get_model (self->documents[0]),
              *after = tenon_document_get_model (self->documents[1]);
  uint32_t part = chosen_part (self, 0), best = 0;
  double least = INFINITY;

  if (before == NULL || after == NULL || part == NO_INDEX)
    return;
  for (uint32_t i = 0; i < after->n_parts; i++)
    {
      double old_volume = fabs (model_shape (before, part)->volume),
             new_volume = fabs (model_shape (after, i)->volume);
      double cost = !g_str_equal (after->parts[i].id, before->parts[part].id)
                    + !g_str_equal (after->parts[i].name, before->parts[part].name)
                    + fabs (old_volume - new_volume) / (old_volume + new_volume + 1);
      best = cost < least ? i : best;
      least = MIN (least, cost);
    }
  gtk_drop_down_set_selected (self->new_part, best);
  compare_again (self);
}

static void
on_model (TenonCompareWindow *self, GParamSpec *spec, TenonDocument *document)
{
  const Model *model = tenon_document_get_model (document);
  bool is_old = document == self->documents[0];
  g_autoptr (GtkStringList) ids = gtk_string_list_new (NULL);
  g_autofree char *name = g_filename_display_basename (model->path);
  g_autofree char *title = g_strdup_printf (is_old ? _ ("Old: %s") : _ ("New: %s"), name);

  for (uint32_t i = 0; i < model->n_parts; i++)
    gtk_string_list_append (ids, model->parts[i].id);
  gtk_label_set_text (is_old ? self->old_title : self->new_title, title);
  gtk_drop_down_set_model (is_old ? self->old_part : self->new_part, G_LIST_MODEL (ids));
  if (is_old)
    gtk_drop_down_set_selected (self->old_part, self->first_part < model->n_parts ? self->first_part : 0);
  follow_old_part (self);
}

static gboolean
on_picked (TenonCompareWindow *self, const Pick *pick, GdkModifierType modifiers, TenonViewport *viewport)
{
  if (pick->kind != PICK_NOTHING)
    gtk_drop_down_set_selected (viewport == self->viewports[0] ? self->old_part : self->new_part,
                                pick->face.part);
  return TRUE;
}

static void
on_open_failed (TenonCompareWindow *self, const char *message)
{
  g_autofree char *valid = g_utf8_make_valid (message, -1);

  self->failed = true;
  gtk_label_set_text (self->verdict, valid);
}

static void
dispose (GObject *object)
{
  TenonCompareWindow *self = TENON_COMPARE_WINDOW (object);

  job_stop (&self->job);
  g_clear_pointer (&self->differences, g_array_unref);
  if (self->documents[0] != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->old_part, self);
      g_signal_handlers_disconnect_by_data (self->new_part, self);
    }
  for (int v = 0; v < 2 && self->documents[v] != NULL; v++)
    g_object_run_dispose (G_OBJECT (self->documents[v]));
  G_OBJECT_CLASS (tenon_compare_window_parent_class)->dispose (object);
  for (int v = 0; v < 2 && self->documents[v] != NULL; v++)
    {
      g_object_run_dispose (G_OBJECT (self->viewports[v]));
      g_clear_object (&self->viewports[v]);
      g_clear_object (&self->documents[v]);
    }
}

static void
tenon_compare_window_class_init (TenonCompareWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/compare-window.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonCompareWindow, old_slot);
  gtk_widget_class_bind_template_child (widget_class, TenonCompareWindow, new_slot);
  gtk_widget_class_bind_template_child (widget_class, TenonCompareWindow, old_title);
  gtk_widget_class_bind_template_child (widget_class, TenonCompareWindow, new_title);
  gtk_widget_class_bind_template_child (widget_class, TenonCompareWindow, verdict);
  gtk_widget_class_bind_template_child (widget_class, TenonCompareWindow, old_part);
  gtk_widget_class_bind_template_child (widget_class, TenonCompareWindow, new_part);
  gtk_widget_class_bind_template_child (widget_class, TenonCompareWindow, list);
}

static void
tenon_compare_window_init (TenonCompareWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (int v = 0; v < 2; v++)
    {
      AdwBin *slot = v == 0 ? self->old_slot : self->new_slot;
      TenonDocument *document = self->documents[v] = tenon_document_new ();

      self->viewports[v] = g_object_ref_sink (tenon_viewport_new (document));
      gtk_widget_insert_action_group (GTK_WIDGET (slot), "view",
                                      tenon_viewport_get_actions (self->viewports[v]));
      adw_bin_set_child (slot, GTK_WIDGET (self->viewports[v]));
      g_signal_connect_object (self->viewports[v], "picked", G_CALLBACK (on_picked), self, G_CONNECT_SWAPPED);
      g_signal_connect_object (document, "notify::model", G_CALLBACK (on_model), self, G_CONNECT_SWAPPED);
      g_signal_connect_object (document, "notify::recognition", G_CALLBACK (compare_again), self,
                               G_CONNECT_SWAPPED);
      g_signal_connect_object (document, "open-failed", G_CALLBACK (on_open_failed), self, G_CONNECT_SWAPPED);
    }
  g_signal_connect_swapped (self->old_part, "notify::selected", G_CALLBACK (follow_old_part), self);
  g_signal_connect_swapped (self->new_part, "notify::selected", G_CALLBACK (compare_again), self);
  g_signal_connect_swapped (self->list, "row-selected", G_CALLBACK (on_row_selected), self);
}

GtkWindow *
tenon_compare_window_new (GtkWindow *parent, TenonDocument *open, const char *new_path)
{
  TenonCompareWindow *self = g_object_new (TENON_TYPE_COMPARE_WINDOW, "transient-for", parent, NULL);
  const Model *model = tenon_document_get_model (open);
  g_autoptr (GArray) selected = tenon_document_list_selected_parts (open);

  self->first_part = selected->len > 0 ? g_array_index (selected, uint32_t, 0) : 0;
  for (int v = 0; v < 2; v++)
    {
      tenon_document_set_usual_tolerance (self->documents[v], tenon_document_get_tolerance (open));
      tenon_document_open (self->documents[v], v == 0 ? model->path : new_path,
                           &(ModelSettings){ model->options });
    }
  return GTK_WINDOW (self);
}
