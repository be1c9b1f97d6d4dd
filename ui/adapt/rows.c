#include "ui/adapt/rows.h"

typedef struct
{
  RowWidgetMaker make;
  void (*chosen) (gpointer owner, guint position);
  gpointer owner;
  bool is_quiet;
} Rows;

static Rows *
rows_of (GtkListView *list)
{
  return g_object_get_data (G_OBJECT (list), "rows");
}

/* GTK 4.8 binds a row again whenever it is selected, and what is under the pointer must outlive that. */
static void
bind (GtkListView *list, GtkListItem *item)
{
  GtkWidget *old = gtk_list_item_get_child (item);

  if (old != NULL && g_object_get_data (G_OBJECT (old), "item") == gtk_list_item_get_item (item))
    return;

  g_autofree char *name = NULL;
  GtkWidget *row = rows_of (list)->make (rows_of (list)->owner, gtk_list_item_get_position (item), &name);

  g_object_set_data_full (G_OBJECT (row), "item", g_object_ref (gtk_list_item_get_item (item)),
                          g_object_unref);
  gtk_list_item_set_child (item, row);
  gtk_accessible_update_property (GTK_ACCESSIBLE (gtk_widget_get_parent (row)), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  name, -1);
}

static void
on_selected (GtkListView *list, GParamSpec *spec, GtkSingleSelection *selection)
{
  const Rows *rows = rows_of (list);

  if (!rows->is_quiet && rows->chosen != NULL)
    rows->chosen (rows->owner, gtk_single_selection_get_selected (selection));
}

void
rows_attach (GtkListView *list, RowWidgetMaker make, void (*chosen) (gpointer owner, guint position),
             gpointer owner)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkStringList) items = gtk_string_list_new (NULL);
  g_autoptr (GObject) selection = g_object_new (GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE,
                                                "can-unselect", TRUE, "model", items, NULL);

  g_object_set_data_full (G_OBJECT (list), "rows", g_memdup2 (&(Rows){ make, chosen, owner }, sizeof (Rows)),
                          g_free);
  g_signal_connect_object (factory, "bind", G_CALLBACK (bind), list, G_CONNECT_SWAPPED);
  g_signal_connect_object (selection, "notify::selected", G_CALLBACK (on_selected), list, G_CONNECT_SWAPPED);
  gtk_list_view_set_factory (list, factory);
  gtk_list_view_set_model (list, GTK_SELECTION_MODEL (selection));
}

void
rows_fill (GtkListView *list, guint count)
{
  GListModel *items = gtk_single_selection_get_model (GTK_SINGLE_SELECTION (gtk_list_view_get_model (list)));
  g_autofree const char **blanks = g_new0 (const char *, count + 1);

  for (guint i = 0; i < count; i++)
    blanks[i] = "";
  rows_of (list)->is_quiet = true;
  gtk_string_list_splice (GTK_STRING_LIST (items), 0, g_list_model_get_n_items (items), blanks);
  rows_of (list)->is_quiet = false;
}

void
rows_choose (GtkListView *list, guint position)
{
  rows_of (list)->is_quiet = true;
  gtk_single_selection_set_selected (GTK_SINGLE_SELECTION (gtk_list_view_get_model (list)), position);
  rows_of (list)->is_quiet = false;
}

GtkWidget *
rows_label_new (const char *text, const char *style)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, "hexpand", TRUE, NULL);

  if (style != NULL)
    gtk_widget_add_css_class (label, style);
  return label;
}
