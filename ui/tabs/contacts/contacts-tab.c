#include "ui/tabs/contacts/contacts-tab.h"

#include "ui/tabs/contacts/contact-rows.h"
#include "ui/tabs/contacts/unexplained-page.h"
#include "ui/widgets/gap-hint.h"
#include "ui/widgets/outline.h"
#include "ui/widgets/swatch.h"
#include "ui/widgets/tolerance-spin.h"
#include "ui/words/words.h"

#include <glib/gi18n.h>

#define SHORT_GROUP 4

struct _TenonContactsTab
{
  AdwBin parent_instance;

  GtkSpinButton *tolerance;
  GtkLabel *unit;
  GtkStack *views, *pages;
  GtkWidget *all; /* the page of every contact, whose layers show only with it */
  TenonOutline *outline;
  AdwStatusPage *empty;
  AdwBin *hint_slot;
  GtkBox *legend;

  TenonDocument *document;
  TenonViewport *viewport;
  bool shows_overview, shows_miss;
};

G_DEFINE_FINAL_TYPE (TenonContactsTab, tenon_contacts_tab, ADW_TYPE_BIN)

static void
fill_overview (Layer *layer, gpointer data, GCancellable *cancellable)
{
  const Contacts *contacts = data;

  for (uint32_t i = 0; i < contacts->n_items && !g_cancellable_is_cancelled (cancellable); i++)
    layer_add_contact (layer, contacts, i, palette_fit (contacts->items[i].fit));
}

/* Every contact, except while one joint is being looked at. */
static void
show_overview (TenonContactsTab *self)
{
  const Contacts *contacts = tenon_document_get_contacts (self->document);
  bool wanted = contacts != NULL && !selection_is_found (tenon_document_get_selection (self->document))
                && !self->shows_miss;

  if (!wanted)
    tenon_viewport_set_layer (self->viewport, self->all, LEVEL_OVERVIEW, NULL);
  else if (!self->shows_overview)
    tenon_viewport_build_layer (self->viewport, self->all, LEVEL_OVERVIEW, fill_overview,
                                contacts_ref (contacts), (GDestroyNotify) contacts_unref);
  self->shows_overview = wanted;
}

/* `miss` may be NULL. */
static void
show_miss (TenonContactsTab *self, const NearMiss *miss)
{
  g_autoptr (Layer) layer = miss == NULL ? NULL : layer_new (tenon_document_get_model (self->document));

  if (miss != NULL)
    {
      g_autofree char *gap = words_length (miss->gap);
      g_autofree char *label = g_strdup_printf (_ ("gap %s"), gap);

      layer_emphasise_others (layer, EMPHASIS_FAINT);
      for (int side = 0; side < 2; side++)
        {
          layer_emphasise_part (layer, miss->faces[side].part, EMPHASIS_GHOST);
          layer_colour_face (layer, miss->faces[side], side == 0 ? COLOUR_WARNING : COLOUR_HOVER);
        }
      layer_add_point (layer, miss->faces[0].part, miss->point, COLOUR_INK);
      layer_add_label (layer, miss->faces[0].part, miss->point, label, COLOUR_INK);
      tenon_viewport_frame_faces (self->viewport, miss->faces, 2);
    }
  tenon_viewport_set_layer (self->viewport, self->all, LEVEL_FOCUS, layer);
  self->shows_miss = miss != NULL;
  show_overview (self);
}

static void
follow_selection (TenonContactsTab *self)
{
  Selection selection = tenon_document_get_selection (self->document);
  guint path[2] = { 0 };

  show_miss (self, NULL);
  if (!tenon_row_selects (tenon_outline_get_chosen (self->outline), selection))
    tenon_outline_reveal (self->outline, path,
                          contact_rows_path (tenon_document_get_contacts (self->document),
                                             tenon_document_get_near_misses (self->document), selection,
                                             path));
}

static const NearMiss *
miss_of (TenonContactsTab *self, const TenonRow *row)
{
  return &g_array_index (tenon_document_get_near_misses (self->document)->misses, NearMiss, row->tag);
}

static void
on_row_chosen (TenonContactsTab *self, TenonRow *row)
{
  tenon_document_select (self->document, row->selection);
  show_miss (self, row->tag == NO_INDEX ? NULL : miss_of (self, row));
  if (row->selection.kind != SELECTION_NONE)
    tenon_viewport_frame_selection (self->viewport);
}

static void
on_row_button (TenonContactsTab *self, TenonRow *row)
{
  tenon_document_set_tolerance (self->document, miss_of (self, row)->tolerance);
}

static void
leave_miss (TenonContactsTab *self)
{
  if (!self->shows_miss)
    return;
  tenon_outline_reveal (self->outline, NULL, 0);
  show_miss (self, NULL);
}

static void
explain_emptiness (TenonContactsTab *self)
{
  const Contacts *contacts = tenon_document_get_contacts (self->document);
  const char *title = _ ("No Contacts");
  const char *description = _ ("No two parts touch at this tolerance.");

  if (contacts == NULL)
    {
      title = tenon_document_get_activity (self->document).stopped ? _ ("Stopped") : _ ("Finding Contacts…");
      description = NULL;
    }
  else if (contacts->model->n_parts < 2)
    description = _ ("This file has only one part.");
  adw_status_page_set_title (self->empty, title);
  adw_status_page_set_description (self->empty, description);
}

/* The groups of help come first, and are the only rows there that select nothing. */
static void
open_short_groups (TenonContactsTab *self, GListModel *rows)
{
  for (guint i = 0; rows != NULL && i < g_list_model_get_n_items (rows); i++)
    {
      g_autoptr (TenonRow) row = g_list_model_get_item (rows, i);
      if (row->selection.kind != SELECTION_NONE)
        break;
      if (g_list_model_get_n_items (row->children) <= SHORT_GROUP)
        tenon_outline_expand (self->outline, &i, 1);
    }
}

static void
fill (TenonContactsTab *self)
{
  const Contacts *contacts = tenon_document_get_contacts (self->document);
  GListModel *rows =
      contacts == NULL ? NULL : contact_rows_new (contacts, tenon_document_get_near_misses (self->document));

  gtk_stack_set_visible_child_name (self->pages,
                                    rows != NULL && g_list_model_get_n_items (rows) > 0 ? "list" : "empty");
  tenon_outline_take_rows (self->outline, rows);
  open_short_groups (self, rows);
  explain_emptiness (self);
  follow_selection (self);
}

static void
on_contacts (TenonContactsTab *self)
{
  self->shows_overview = false;
  show_overview (self);
}

static void
on_tolerance_changed (TenonContactsTab *self)
{
  if (self->document != NULL)
    tenon_document_set_tolerance (self->document, tolerance_spin_get (self->tolerance));
}

static void
follow_tolerance (TenonContactsTab *self)
{
  g_signal_handlers_block_by_func (self->tolerance, on_tolerance_changed, self);
  gtk_spin_button_set_value (self->tolerance, tenon_document_get_tolerance (self->document));
  g_signal_handlers_unblock_by_func (self->tolerance, on_tolerance_changed, self);
}

void
tenon_contacts_tab_show_unexplained (TenonContactsTab *self, bool unexplained)
{
  gtk_stack_set_visible_child_name (self->views, unexplained ? "unexplained" : "all");
}

static void
dispose (GObject *object)
{
  TenonContactsTab *self = TENON_CONTACTS_TAB (object);

  G_OBJECT_CLASS (tenon_contacts_tab_parent_class)->dispose (object);
  g_clear_object (&self->document);
  g_clear_object (&self->viewport);
}

static void
tenon_contacts_tab_class_init (TenonContactsTabClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  g_type_ensure (TENON_TYPE_OUTLINE);
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/contacts-tab.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonContactsTab, tolerance);
  gtk_widget_class_bind_template_child (widget_class, TenonContactsTab, unit);
  gtk_widget_class_bind_template_child (widget_class, TenonContactsTab, pages);
  gtk_widget_class_bind_template_child (widget_class, TenonContactsTab, views);
  gtk_widget_class_bind_template_child (widget_class, TenonContactsTab, all);
  gtk_widget_class_bind_template_child (widget_class, TenonContactsTab, outline);
  gtk_widget_class_bind_template_child (widget_class, TenonContactsTab, empty);
  gtk_widget_class_bind_template_child (widget_class, TenonContactsTab, hint_slot);
  gtk_widget_class_bind_template_child (widget_class, TenonContactsTab, legend);
  gtk_widget_class_bind_template_callback (widget_class, on_row_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_row_button);
  gtk_widget_class_bind_template_callback (widget_class, on_tolerance_changed);
}

static void
tenon_contacts_tab_init (TenonContactsTab *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  tolerance_spin_set_up (self->tolerance, self->unit);
  tenon_outline_set_label (self->outline, _ ("Contacts"));
  for (ContactFit fit = FIT_TOUCHING; fit <= FIT_INTERFERENCE; fit++)
    {
      gtk_box_append (self->legend, tenon_swatch_new (palette_fit (fit)));
      gtk_box_append (self->legend, gtk_label_new (contact_fit_label (fit)));
    }
}

GtkWidget *
tenon_contacts_tab_new (TenonDocument *document, TenonViewport *viewport)
{
  TenonContactsTab *self = g_object_new (TENON_TYPE_CONTACTS_TAB, NULL);

  self->document = g_object_ref (document);
  self->viewport = g_object_ref (viewport);
  adw_bin_set_child (self->hint_slot, tenon_gap_hint_new (document, GAP_HINT_ALWAYS));

  GtkWidget *unexplained = tenon_unexplained_page_new (document, viewport);
  g_object_bind_property (unexplained, "title", gtk_stack_add_named (self->views, unexplained, "unexplained"),
                          "title", G_BINDING_SYNC_CREATE);

  /* The near misses are cleared with each change of contacts, so they alone need refill the list. */
  g_signal_connect_object (document, "notify::near-misses", G_CALLBACK (fill), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::contacts", G_CALLBACK (on_contacts), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::activity", G_CALLBACK (explain_emptiness), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::selection", G_CALLBACK (follow_selection), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::tolerance", G_CALLBACK (follow_tolerance), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "selection-cleared", G_CALLBACK (leave_miss), self, G_CONNECT_SWAPPED);
  follow_tolerance (self);
  fill (self);
  return GTK_WIDGET (self);
}
