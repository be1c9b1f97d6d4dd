#include "ui/tabs/interlocks/interlocks-tab.h"

#include "ui/render/interlock-marks.h"
#include "ui/tabs/interlocks/interlock-card.h"
#include "ui/tabs/interlocks/interlock-rows.h"
#include "ui/widgets/gap-hint.h"
#include "ui/widgets/outline.h"
#include "ui/widgets/tab-list.h"

#include <glib/gi18n.h>

struct _TenonInterlocksTab
{
  AdwBin parent_instance;

  GtkBox *column;
  GtkStack *pages;
  TenonOutline *outline;
  AdwStatusPage *empty;
  TenonInterlockCard *card;

  TenonDocument *document;
  TenonViewport *viewport;
  const Interlock *shown; /* the selected interlock or one of its elements; only compared */
  bool shows_focus, shows_overview;
  uint32_t overview_class;
};

G_DEFINE_FINAL_TYPE (TenonInterlocksTab, tenon_interlocks_tab, ADW_TYPE_BIN)

/* NULL until they are known. */
static const Interlocks *
interlocks_of (TenonDocument *document)
{
  return tenon_document_has_results (document, RESULT_INTERLOCK)
             ? analysis_interlocks (tenon_document_get_analysis (document))
             : NULL;
}

typedef struct
{
  Interlocks *interlocks;
  uint32_t only_class; /* or NO_INDEX */
} Overview;

static void
overview_free (gpointer data)
{
  interlocks_unref (((Overview *) data)->interlocks);
  g_free (data);
}

static void
fill_overview (Layer *layer, gpointer data, GCancellable *cancellable)
{
  const Overview *overview = data;
  const GPtrArray *items = overview->interlocks->items;

  if (overview->only_class != NO_INDEX)
    layer_emphasise_others (layer, EMPHASIS_GHOST);
  for (guint i = 0; i < items->len && !g_cancellable_is_cancelled (cancellable); i++)
    if (overview->only_class == NO_INDEX || overview->only_class == interlock_class_index (items->pdata[i]))
      layer_add_interlock (layer, overview->interlocks->contacts, items->pdata[i]);
}

/* Every interlock, or those of one class; none if `interlocks` is NULL. */
static void
show_overview (TenonInterlocksTab *self, const Interlocks *interlocks, uint32_t only_class)
{
  if (interlocks == NULL)
    tenon_viewport_set_layer (self->viewport, self, LEVEL_OVERVIEW, NULL);
  else if (!self->shows_overview || only_class != self->overview_class)
    {
      Overview *overview = g_new (Overview, 1);
      *overview = (Overview){ interlocks_ref (interlocks), only_class };
      tenon_viewport_build_layer (self->viewport, self, LEVEL_OVERVIEW, fill_overview, overview,
                                  overview_free);
    }
  self->shows_overview = interlocks != NULL;
  self->overview_class = only_class;
}

static Layer *
focus_layer_new (const Contacts *contacts, const Interlock *interlock)
{
  Layer *layer = layer_new (contacts->model);

  layer_emphasise_others (layer, EMPHASIS_FAINT);
  for (int side = 0; side < 2; side++)
    layer_emphasise_part (layer, interlock->parts[side], EMPHASIS_GHOST);
  layer_add_interlock (layer, contacts, interlock);
  layer_add_interlock_notes (layer, interlock);
  return layer;
}

/* Moves the list's own choice to the document's selection, unless it is there or on a class. */
static const TenonRow *
reveal (TenonInterlocksTab *self, const Interlocks *interlocks, Selection selection)
{
  const TenonRow *row = tenon_outline_get_chosen (self->outline);
  guint path[2] = { 0 };

  if (tenon_row_selects (row, selection))
    return row;
  if (selection.kind == SELECTION_OF (RESULT_INTERLOCK))
    interlock_rows_path (interlocks, selection.index, path);
  tenon_outline_reveal (self->outline, path, selection.kind == SELECTION_OF (RESULT_INTERLOCK) ? 2 : 0);
  return tenon_outline_get_chosen (self->outline);
}

static void
follow_selection (TenonInterlocksTab *self)
{
  const Interlocks *interlocks = interlocks_of (self->document);
  Selection selection = tenon_document_get_selection (self->document);
  const TenonRow *row = reveal (self, interlocks, selection);
  uint32_t tag = row != NULL ? row->tag : NO_INDEX;
  const Interlock *whole =
      selection.kind == SELECTION_OF (RESULT_INTERLOCK) ? interlocks->items->pdata[selection.index] : NULL;
  const Interlock *shown = whole != NULL && tag != NO_INDEX ? whole->elements->pdata[tag] : whole;

  show_overview (self, selection_is_found (selection) ? NULL : interlocks, tag);
  if (self->shows_focus && shown == self->shown)
    return;

  g_autoptr (Layer) focus = shown == NULL ? NULL : focus_layer_new (interlocks->contacts, shown);
  self->shown = shown;
  self->shows_focus = true;
  tenon_viewport_set_layer (self->viewport, self, LEVEL_FOCUS, focus);
  tenon_interlock_card_show (self->card, interlocks, whole, shown);
}

static void
let_go (TenonInterlocksTab *self)
{
  tenon_outline_reveal (self->outline, NULL, 0);
  follow_selection (self);
}

static void
explain_emptiness (TenonInterlocksTab *self)
{
  static const EmptyWords words = {
    N_ ("No Interlocks"),
    N_ ("No part here locks into another. Butt joints, laps, square steps and plain through pins do not "
        "count."),
    N_ ("Resume in the status bar to find the interlocks."),
    N_ ("Interlocks are joints between parts, and this file has only one part."),
  };
  const Interlocks *interlocks = interlocks_of (self->document);

  tab_list_explain (self->empty, self->document, interlocks == NULL ? NULL : interlocks->contacts, &words);
}

static void
fill (TenonInterlocksTab *self)
{
  const Interlocks *interlocks = interlocks_of (self->document);

  tab_list_fill (self->outline, self->pages, interlocks == NULL ? NULL : interlock_rows_new (interlocks));
  explain_emptiness (self);
  self->shows_focus = self->shows_overview = false;
  follow_selection (self);
}

static void
choose (TenonInterlocksTab *self, Selection selection)
{
  Selection before = tenon_document_get_selection (self->document);

  tenon_document_select (self->document, selection);
  follow_selection (self);
  if (selection.kind == SELECTION_OF (RESULT_INTERLOCK)
      && (before.kind != selection.kind || before.index != selection.index))
    tenon_viewport_frame_selection (self->viewport);
  else if (selection.kind == SELECTION_NONE && before.kind == SELECTION_OF (RESULT_INTERLOCK))
    tenon_viewport_frame_all (self->viewport);
}

static void
on_row_chosen (TenonInterlocksTab *self, TenonRow *row)
{
  choose (self, row->selection);
}

static gboolean
on_picked (TenonInterlocksTab *self, const Pick *pick)
{
  const Interlocks *interlocks = interlocks_of (self->document);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || interlocks == NULL || pick->kind != PICK_CONTACT)
    return FALSE;

  uint32_t index = interlocks_find_contact (interlocks, pick->contact);
  if (index != NO_INDEX)
    choose (self, (Selection){ SELECTION_OF (RESULT_INTERLOCK), index });
  return index != NO_INDEX;
}

static void
dispose (GObject *object)
{
  TenonInterlocksTab *self = TENON_INTERLOCKS_TAB (object);

  G_OBJECT_CLASS (tenon_interlocks_tab_parent_class)->dispose (object);
  g_clear_object (&self->document);
  g_clear_object (&self->viewport);
}

static void
tenon_interlocks_tab_class_init (TenonInterlocksTabClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  g_type_ensure (TENON_TYPE_OUTLINE);
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/interlocks-tab.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonInterlocksTab, column);
  gtk_widget_class_bind_template_child (widget_class, TenonInterlocksTab, pages);
  gtk_widget_class_bind_template_child (widget_class, TenonInterlocksTab, outline);
  gtk_widget_class_bind_template_child (widget_class, TenonInterlocksTab, empty);
  gtk_widget_class_bind_template_callback (widget_class, on_row_chosen);
}

static void
tenon_interlocks_tab_init (TenonInterlocksTab *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  tenon_outline_set_label (self->outline, _ ("Interlocks"));
}

GtkWidget *
tenon_interlocks_tab_new (TenonDocument *document, TenonViewport *viewport)
{
  TenonInterlocksTab *self = g_object_new (TENON_TYPE_INTERLOCKS_TAB, NULL);

  self->document = g_object_ref (document);
  self->viewport = g_object_ref (viewport);
  self->card = tenon_interlock_card_new (viewport);
  gtk_box_prepend (self->column, tenon_gap_hint_new (document, GAP_HINT_WHEN_IT_MATTERS));
  gtk_box_append (self->column, GTK_WIDGET (self->card));
  g_signal_connect_object (document, "notify::results", G_CALLBACK (fill), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::activity", G_CALLBACK (explain_emptiness), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::selection", G_CALLBACK (follow_selection), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "selection-cleared", G_CALLBACK (let_go), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (viewport, "picked", G_CALLBACK (on_picked), self, G_CONNECT_SWAPPED);
  fill (self);
  return GTK_WIDGET (self);
}
