#include "ui/outline-row.h"

#include "ui/swatch.h"

struct _TenonOutlineRow
{
  AdwBin parent_instance;

  GtkTreeExpander *expander;
  TenonSwatch *swatch;
  GtkImage *icon;
  GtkLabel *title, *detail, *value;
  GtkButton *button;
};

G_DEFINE_FINAL_TYPE (TenonOutlineRow, tenon_outline_row, ADW_TYPE_BIN)

static void
show_text (GtkLabel *label, const char *text)
{
  gtk_label_set_text (label, text == NULL ? "" : text);
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL);
}

void
tenon_outline_row_show (TenonOutlineRow *self, GtkTreeListRow *tree_row, TenonRow *row)
{
  gtk_tree_expander_set_list_row (self->expander, tree_row);
  show_text (self->title, row->title);
  show_text (self->detail, row->detail);
  show_text (self->value, row->value);
  gtk_widget_set_css_classes (gtk_widget_get_parent (GTK_WIDGET (self->title)),
                              (const char *[]){ row->style, NULL });
  tenon_swatch_set_colour (self->swatch, row->swatch);
  gtk_widget_set_visible (GTK_WIDGET (self->swatch), row->swatch.alpha > 0);
  gtk_image_set_from_icon_name (self->icon, row->icon);
  gtk_widget_set_visible (GTK_WIDGET (self->icon), row->icon != NULL);

  gtk_widget_set_visible (GTK_WIDGET (self->button), row->button_icon != NULL);
  if (row->button_icon != NULL)
    {
      gtk_button_set_icon_name (self->button, row->button_icon);
      gtk_widget_set_tooltip_text (GTK_WIDGET (self->button), row->button_label);
      gtk_accessible_update_property (GTK_ACCESSIBLE (self->button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                      row->button_label, -1);
    }
}

void
tenon_outline_row_clear (TenonOutlineRow *self)
{
  gtk_tree_expander_set_list_row (self->expander, NULL);
}

static void
on_clicked (TenonOutlineRow *self)
{
  g_autoptr (TenonRow) row = gtk_tree_expander_get_item (self->expander);

  if (row != NULL)
    g_signal_emit_by_name (self, "button-clicked", row);
}

/* A title that is cut short shows whole. */
static gboolean
on_query_tooltip (GtkLabel *title, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  gtk_tooltip_set_text (tooltip, gtk_label_get_text (title));
  return pango_layout_is_ellipsized (gtk_label_get_layout (title));
}

static void
tenon_outline_row_class_init (TenonOutlineRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (TENON_TYPE_SWATCH);
  g_signal_new ("button-clicked", TENON_TYPE_OUTLINE_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                1, TENON_TYPE_ROW);
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/outline-row.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonOutlineRow, expander);
  gtk_widget_class_bind_template_child (widget_class, TenonOutlineRow, swatch);
  gtk_widget_class_bind_template_child (widget_class, TenonOutlineRow, icon);
  gtk_widget_class_bind_template_child (widget_class, TenonOutlineRow, title);
  gtk_widget_class_bind_template_child (widget_class, TenonOutlineRow, detail);
  gtk_widget_class_bind_template_child (widget_class, TenonOutlineRow, value);
  gtk_widget_class_bind_template_child (widget_class, TenonOutlineRow, button);
  gtk_widget_class_bind_template_callback (widget_class, on_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_query_tooltip);
}

static void
tenon_outline_row_init (TenonOutlineRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
