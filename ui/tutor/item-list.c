#include "ui/tutor/item-list.h"

#include "core/base/units.h"
#include "core/feature/definition/describe.h"
#include "ui/widgets/outline.h"

#include <glib/gi18n.h>

struct _TenonItemList
{
  AdwBin parent_instance;

  TenonOutline *outline;
  TenonLesson *lesson;
  GListModel *rows;
  ItemGroups groups, open;
  guint revision;
  Units units;
};

G_DEFINE_FINAL_TYPE (TenonItemList, tenon_item_list, ADW_TYPE_BIN)

void
tenon_item_list_refresh (TenonItemList *self)
{
  const Match *example = tenon_lesson_get_example (self->lesson);

  if (self->revision == tenon_lesson_get_revision (self->lesson) && self->units == units_get ())
    return;
  self->units = units_get ();
  self->revision = tenon_lesson_get_revision (self->lesson);
  g_clear_object (&self->rows);
  if (example != NULL)
    self->rows = item_rows_new (tenon_lesson_get_draft (self->lesson)->contacts, example, self->groups);
  tenon_outline_take_rows (self->outline, self->rows == NULL ? NULL : g_object_ref (self->rows));
  for (guint i = 0; self->rows != NULL && i < g_list_model_get_n_items (self->rows); i++)
    {
      g_autoptr (TenonRow) heading = g_list_model_get_item (self->rows, i);
      if ((item_row_get_group (heading) & self->open) != 0)
        tenon_outline_expand (self->outline, &i, 1);
    }
}

bool
tenon_item_list_get_chosen (TenonItemList *self, Item *item)
{
  return item_row_get_item (tenon_outline_get_chosen (self->outline), item);
}

void
tenon_item_list_choose (TenonItemList *self, Item item)
{
  for (guint i = 0; self->rows != NULL && i < g_list_model_get_n_items (self->rows); i++)
    {
      g_autoptr (TenonRow) heading = g_list_model_get_item (self->rows, i);
      for (guint k = 0; k < g_list_model_get_n_items (heading->children); k++)
        {
          g_autoptr (TenonRow) row = g_list_model_get_item (heading->children, k);
          Item other;
          if (item_row_get_item (row, &other) && other.kind == item.kind && other.index == item.index)
            tenon_outline_reveal (self->outline, (const guint[]){ i, k }, 2);
        }
    }
}

void
tenon_item_list_choose_none (TenonItemList *self)
{
  tenon_outline_reveal (self->outline, NULL, 0);
}

static guint
count_items (const Definition *definition)
{
  guint count = 0;

  for (ItemKind kind = 0; kind < N_ITEM_KINDS; kind++)
    count += definition_count (definition, kind);
  return count;
}

static void
delete_item (TenonItemList *self, Item item)
{
  Draft *draft = tenon_lesson_edit (self->lesson);
  g_autofree char *what = definition_describe_item (draft->definition, item);
  guint before = count_items (draft->definition);

  draft_remove (draft, item);

  guint others = before - count_items (draft->definition) - 1;
  guint left = definition_count (draft->definition, item.kind);
  tenon_lesson_commit (self->lesson, draft, _ ("Delete an item"));

  /* The list stays where the user was working. */
  if (left > 0)
    tenon_item_list_choose (self, (Item){ item.kind, MIN (item.index, left - 1) });
  if (others > 0)
    {
      g_autofree char *text =
          g_strdup_printf (ngettext ("Deleted “%s”, and %u item that depended on it.",
                                     "Deleted “%s”, and %u items that depended on it.", others),
                           what, others);
      tenon_lesson_say (self->lesson, text);
    }
}

static void
on_row_button (TenonItemList *self, const TenonRow *row)
{
  Item item;

  if (!item_row_get_item (row, &item))
    return;
  delete_item (self, item);
  tenon_item_list_choose_none (self);
}

static void
on_row_chosen (TenonItemList *self)
{
  g_signal_emit_by_name (self, "chosen");
}

static void
on_row_activated (TenonItemList *self)
{
  g_signal_emit_by_name (self, "activated");
}

static gboolean
delete_chosen (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  TenonItemList *self = TENON_ITEM_LIST (widget);
  Item item;

  if (!tenon_item_list_get_chosen (self, &item))
    return FALSE;
  delete_item (self, item);
  if (gtk_widget_get_mapped (widget))
    on_row_chosen (self);
  return TRUE;
}

void
tenon_item_list_set_up (TenonItemList *self, TenonLesson *lesson, ItemGroups groups, ItemGroups open,
                        const char *label)
{
  self->lesson = lesson;
  self->groups = groups;
  self->open = open;
  tenon_outline_set_label (self->outline, label);
}

static void
finalize (GObject *object)
{
  g_clear_object (&TENON_ITEM_LIST (object)->rows);
  G_OBJECT_CLASS (tenon_item_list_parent_class)->finalize (object);
}

static void
tenon_item_list_class_init (TenonItemListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  g_signal_new ("chosen", TENON_TYPE_ITEM_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("activated", TENON_TYPE_ITEM_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_add_binding (GTK_WIDGET_CLASS (klass), GDK_KEY_Delete, 0, delete_chosen, NULL);
}

static void
tenon_item_list_init (TenonItemList *self)
{
  self->outline = g_object_new (TENON_TYPE_OUTLINE, NULL);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->outline));
  g_signal_connect_swapped (self->outline, "row-button", G_CALLBACK (on_row_button), self);
  g_signal_connect_swapped (self->outline, "row-chosen", G_CALLBACK (on_row_chosen), self);
  g_signal_connect_swapped (self->outline, "row-activated", G_CALLBACK (on_row_activated), self);
}
