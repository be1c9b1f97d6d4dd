#include "ui/results/features-tab.h"

#include "ui/outline.h"
#include "ui/render/load-marks.h"
#include "ui/render/match-marks.h"
#include "ui/results/feature-rows.h"
#include "ui/results/gap-hint.h"

#include <glib/gi18n.h>

struct _TenonFeaturesTab
{
  AdwBin parent_instance;

  GtkStack *pages;
  TenonOutline *outline;
  AdwStatusPage *empty;
  GtkWidget *teach;
  AdwBin *hint_slot;

  TenonDocument *document;
  TenonViewport *viewport;
  bool shows_overview;
  uint32_t overview_definition;
};

G_DEFINE_FINAL_TYPE (TenonFeaturesTab, tenon_features_tab, ADW_TYPE_BIN)

typedef struct
{
  Recognition *recognition;
  Colour *colours;
  uint32_t definition;
} Overview;

static void
overview_free (gpointer data)
{
  Overview *overview = data;

  recognition_unref (overview->recognition);
  g_free (overview->colours);
  g_free (overview);
}

static bool
is_of_definition (const Match *match, gconstpointer definition)
{
  return definition == NULL || match->definition == definition;
}

static void
fill_overview (Layer *layer, gpointer data, GCancellable *cancellable)
{
  const Overview *overview = data;
  const Definition *only = overview->definition == NO_INDEX
                               ? NULL
                               : overview->recognition->definitions->pdata[overview->definition];

  if (only != NULL)
    layer_emphasise_others (layer, EMPHASIS_GHOST);
  layer_add_recognition (layer, overview->recognition, overview->colours, is_of_definition, only,
                         cancellable);
}

/* Every match, or those of the selected definition; none while one joint is being looked at. */
static void
show_overview (TenonFeaturesTab *self, const Recognition *recognition, Selection selection)
{
  uint32_t definition = selection.kind == SELECTION_DEFINITION ? selection.index : NO_INDEX;
  bool wanted = recognition != NULL && (selection.kind < SELECTION_PAIR || definition != NO_INDEX);

  if (!wanted)
    tenon_viewport_set_layer (self->viewport, self, LEVEL_OVERVIEW, NULL);
  else if (!self->shows_overview || definition != self->overview_definition)
    {
      Overview *overview = g_new (Overview, 1);
      *overview = (Overview){ recognition_ref (recognition),
                              recognition_colours (recognition, tenon_document_get_library (self->document)),
                              definition };
      tenon_viewport_build_layer (self->viewport, self, LEVEL_OVERVIEW, fill_overview, overview,
                                  overview_free);
    }
  self->shows_overview = wanted;
  self->overview_definition = definition;
}

static Layer *
focus_layer_new (TenonFeaturesTab *self, const Contacts *contacts, const Match *match)
{
  Layer *layer = layer_new (contacts->model);

  layer_emphasise_others (layer, EMPHASIS_FAINT);
  for (guint i = 0; i < match->definition->bodies->len; i++)
    layer_emphasise_part (layer, match->parts[i], EMPHASIS_GHOST);
  layer_add_match (layer, contacts, match,
                   tenon_document_get_colour (self->document, match->definition->name));
  layer_add_freedoms (layer, match->parts[0], &match->mobility);
  layer_add_match_dimensions (layer, contacts, match);
  layer_add_loads (layer, match);
  return layer;
}

static void
follow_selection (TenonFeaturesTab *self)
{
  const Recognition *recognition = tenon_document_get_recognition (self->document);
  Selection selection = tenon_document_get_selection (self->document);
  const TenonRow *chosen = tenon_outline_get_chosen (self->outline);
  g_autoptr (Layer) focus = NULL;
  guint path[2] = { 0 };

  if (selection.kind == SELECTION_MATCH)
    focus = focus_layer_new (self, recognition->contacts, recognition->matches->pdata[selection.index]);
  tenon_viewport_set_layer (self->viewport, self, LEVEL_FOCUS, focus);
  show_overview (self, recognition, selection);
  if (chosen == NULL || chosen->selection.kind != selection.kind
      || chosen->selection.index != selection.index)
    tenon_outline_reveal (self->outline, path, feature_rows_path (recognition, selection, path));
}

static void
explain_emptiness (TenonFeaturesTab *self)
{
  const Recognition *recognition = tenon_document_get_recognition (self->document);
  const char *title = _ ("No Known Features");
  const char *description =
      _ ("No joint here is in the library. Teach one, and all of its kind will be found.");

  if (recognition == NULL)
    {
      bool stopped = tenon_document_get_activity (self->document).stopped;
      title = stopped ? _ ("Stopped") : _ ("Recognising…");
      description = stopped ? _ ("Resume in the status bar to find the features.") : NULL;
    }
  else if (recognition->contacts->model->n_parts < 2)
    description = _ ("Features are joints between parts, and this file has only one part.");
  else if (recognition->contacts->n_items == 0)
    description = _ ("No two parts touch at this tolerance.");
  adw_status_page_set_title (self->empty, title);
  adw_status_page_set_description (self->empty, description);
  gtk_widget_set_visible (self->teach, recognition != NULL && recognition->contacts->n_items > 0);
}

static void
fill (TenonFeaturesTab *self)
{
  const Recognition *recognition = tenon_document_get_recognition (self->document);
  GListModel *rows = recognition == NULL ? NULL : feature_rows_new (self->document);
  guint count = rows == NULL ? 0 : g_list_model_get_n_items (rows);

  tenon_outline_take_rows (self->outline, rows);
  if (count == 1)
    tenon_outline_expand (self->outline, (const guint[]){ 0 }, 1);
  gtk_stack_set_visible_child_name (self->pages, count > 0 ? "list" : "empty");
  explain_emptiness (self);
  self->shows_overview = false;
  follow_selection (self);
}

static void
choose (TenonFeaturesTab *self, Selection selection)
{
  Selection before = tenon_document_get_selection (self->document);

  if (selection.kind == before.kind && selection.index == before.index)
    return;
  tenon_document_select (self->document, selection);
  if (selection.kind == SELECTION_MATCH)
    tenon_viewport_frame_selection (self->viewport);
  else if (before.kind == SELECTION_MATCH)
    tenon_viewport_frame_all (self->viewport);
}

static void
on_row_chosen (TenonFeaturesTab *self, TenonRow *row)
{
  choose (self, row->selection);
}

/* The largest match with this contact among those that are lit. */
static uint32_t
find_match (const Recognition *recognition, Selection selection, uint32_t contact)
{
  Range range = { 0, recognition->matches->len };
  uint32_t best = NO_INDEX;
  guint most_pairs = 0;

  if (selection.kind == SELECTION_DEFINITION)
    range = recognition->ranges[selection.index];
  else if (selection.kind == SELECTION_MATCH)
    range = (Range){ selection.index, 1 };
  for (uint32_t i = range.first; i < range.first + range.count; i++)
    {
      const Match *match = recognition->matches->pdata[i];
      if (match->definition->pairs->len > most_pairs
          && match_has_contact (match, recognition->contacts, contact))
        {
          best = i;
          most_pairs = match->definition->pairs->len;
        }
    }
  return best;
}

static gboolean
on_picked (TenonFeaturesTab *self, const Pick *pick)
{
  const Recognition *recognition = tenon_document_get_recognition (self->document);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || recognition == NULL || pick->kind != PICK_CONTACT)
    return FALSE;

  uint32_t match = find_match (recognition, tenon_document_get_selection (self->document), pick->contact);
  if (match != NO_INDEX)
    choose (self, (Selection){ SELECTION_MATCH, match });
  return match != NO_INDEX;
}

static void
dispose (GObject *object)
{
  TenonFeaturesTab *self = TENON_FEATURES_TAB (object);

  G_OBJECT_CLASS (tenon_features_tab_parent_class)->dispose (object);
  g_clear_object (&self->document);
  g_clear_object (&self->viewport);
}

static void
tenon_features_tab_class_init (TenonFeaturesTabClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  g_type_ensure (TENON_TYPE_OUTLINE);
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/features-tab.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonFeaturesTab, pages);
  gtk_widget_class_bind_template_child (widget_class, TenonFeaturesTab, outline);
  gtk_widget_class_bind_template_child (widget_class, TenonFeaturesTab, empty);
  gtk_widget_class_bind_template_child (widget_class, TenonFeaturesTab, teach);
  gtk_widget_class_bind_template_child (widget_class, TenonFeaturesTab, hint_slot);
  gtk_widget_class_bind_template_callback (widget_class, on_row_chosen);
}

static void
tenon_features_tab_init (TenonFeaturesTab *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  tenon_outline_set_label (self->outline, _ ("Features"));
}

GtkWidget *
tenon_features_tab_new (TenonDocument *document, TenonViewport *viewport)
{
  TenonFeaturesTab *self = g_object_new (TENON_TYPE_FEATURES_TAB, NULL);

  self->document = g_object_ref (document);
  self->viewport = g_object_ref (viewport);
  adw_bin_set_child (self->hint_slot, tenon_gap_hint_new (document, GAP_HINT_WHEN_IT_MATTERS));
  g_signal_connect_object (document, "notify::recognition", G_CALLBACK (fill), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::activity", G_CALLBACK (explain_emptiness), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::selection", G_CALLBACK (follow_selection), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (viewport, "picked", G_CALLBACK (on_picked), self, G_CONNECT_SWAPPED);
  fill (self);
  return GTK_WIDGET (self);
}
