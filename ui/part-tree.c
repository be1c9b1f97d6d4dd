#include "ui/part-tree.h"

#include "ui/outline.h"
#include "ui/part-rows.h"

#include <glib/gi18n.h>

struct _TenonPartTree
{
  AdwBin parent_instance;

  GtkSearchEntry *search;
  TenonOutline *outline;
  GtkWidget *nothing_found;

  TenonDocument *document;
  TenonViewport *viewport;
  PartRows *rows;
  bool shows_set; /* of several selected parts */
};

G_DEFINE_FINAL_TYPE (TenonPartTree, tenon_part_tree, ADW_TYPE_BIN)

static void
follow_selection (TenonPartTree *self)
{
  const Model *model = tenon_document_get_model (self->document);
  Selection selection = tenon_document_get_selection (self->document);
  uint32_t node = selection.kind == SELECTION_NODE ? selection.index : NO_INDEX;

  if (self->rows == NULL)
    return;
  if (selection.kind == SELECTION_FACE)
    node = model->parts[selection.face.part].node;

  if (self->shows_set || selection.kind == SELECTION_PARTS)
    tenon_outline_refresh (self->outline);
  self->shows_set = selection.kind == SELECTION_PARTS;

  g_autoptr (GArray) path = part_rows_path (self->rows, node);
  tenon_outline_reveal (self->outline, (const guint *) path->data, path->len);
}

static void
fill (TenonPartTree *self)
{
  const Model *model = self->document == NULL ? NULL : tenon_document_get_model (self->document);

  if (model == NULL)
    return;
  g_clear_pointer (&self->rows, part_rows_unref);
  self->rows = part_rows_new (model, gtk_editable_get_text (GTK_EDITABLE (self->search)));

  GListModel *list = part_rows_list (self->rows);
  gtk_widget_set_visible (self->nothing_found, g_list_model_get_n_items (list) == 0);
  tenon_outline_take_rows (self->outline, list);
  tenon_outline_expand (self->outline, (const guint[]){ 0 }, 1);
  follow_selection (self);
}

static void
clear_search (TenonPartTree *self)
{
  gtk_editable_set_text (GTK_EDITABLE (self->search), "");
}

static void
on_model (TenonPartTree *self)
{
  tenon_outline_take_rows (self->outline, NULL);
  clear_search (self);
  fill (self);
}

static Range
parts_of (TenonPartTree *self, const TenonRow *row)
{
  return tenon_document_get_model (self->document)->nodes[row->tag].parts;
}

static bool
is_hidden (TenonPartTree *self, Range parts)
{
  for (uint32_t i = 0; i < parts.count; i++)
    if (!tenon_document_get_hidden (self->document)[parts.first + i])
      return false;
  return parts.count > 0;
}

static void
on_row_shown (TenonPartTree *self, TenonRow *row)
{
  bool hidden = is_hidden (self, parts_of (self, row));

  row->style = hidden ? "dim-label" : NULL;
  if (tenon_document_has_chosen (self->document, parts_of (self, row)))
    row->style = "chosen-part";
  row->button_icon = hidden ? "view-conceal-symbolic" : "view-reveal-symbolic";
  row->button_label = hidden ? _ ("Show") : _ ("Hide");
}

static void
on_row_button (TenonPartTree *self, TenonRow *row)
{
  Range range = parts_of (self, row);
  g_autofree uint32_t *parts = g_new (uint32_t, range.count);

  for (uint32_t i = 0; i < range.count; i++)
    parts[i] = range.first + i;
  tenon_document_set_hidden (self->document, parts, range.count, !is_hidden (self, range));
}

static void
on_row_chosen (TenonPartTree *self, TenonRow *row)
{
  tenon_document_select (self->document, row->selection);
}

static void
on_row_activated (TenonPartTree *self, TenonRow *row)
{
  on_row_chosen (self, row);
  tenon_viewport_frame_selection (self->viewport);
}

void
tenon_part_tree_focus_search (TenonPartTree *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
}

static void
dispose (GObject *object)
{
  TenonPartTree *self = TENON_PART_TREE (object);

  G_OBJECT_CLASS (tenon_part_tree_parent_class)->dispose (object);
  g_clear_pointer (&self->rows, part_rows_unref);
  g_clear_object (&self->document);
  g_clear_object (&self->viewport);
}

static void
tenon_part_tree_class_init (TenonPartTreeClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  g_type_ensure (TENON_TYPE_OUTLINE);
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/part-tree.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonPartTree, search);
  gtk_widget_class_bind_template_child (widget_class, TenonPartTree, outline);
  gtk_widget_class_bind_template_child (widget_class, TenonPartTree, nothing_found);
  gtk_widget_class_bind_template_callback (widget_class, fill);
  gtk_widget_class_bind_template_callback (widget_class, clear_search);
  gtk_widget_class_bind_template_callback (widget_class, on_row_shown);
  gtk_widget_class_bind_template_callback (widget_class, on_row_button);
  gtk_widget_class_bind_template_callback (widget_class, on_row_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
}

static void
tenon_part_tree_init (TenonPartTree *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  tenon_outline_set_label (self->outline, _ ("Parts"));
}

GtkWidget *
tenon_part_tree_new (TenonDocument *document, TenonViewport *viewport)
{
  TenonPartTree *self = g_object_new (TENON_TYPE_PART_TREE, NULL);

  self->document = g_object_ref (document);
  self->viewport = g_object_ref (viewport);
  g_signal_connect_object (document, "notify::model", G_CALLBACK (on_model), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::selection", G_CALLBACK (follow_selection), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::hidden", G_CALLBACK (tenon_outline_refresh), self->outline,
                           G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
