#include "ui/widgets/tab-list.h"

#include <glib/gi18n.h>

void
tab_list_explain (AdwStatusPage *empty, TenonDocument *document, const Contacts *searched,
                  const EmptyWords *words)
{
  const char *title = _ (words->title);
  const char *description = _ (words->description);

  if (searched == NULL)
    {
      bool stopped = tenon_document_get_activity (document).stopped;
      title = stopped ? _ ("Stopped") : _ ("Recognising…");
      description = stopped ? _ (words->stopped) : NULL;
    }
  else if (searched->model->n_parts < 2)
    description = _ (words->one_part);
  else if (searched->n_items == 0)
    description = _ ("No two parts touch at this tolerance.");
  adw_status_page_set_title (empty, title);
  adw_status_page_set_description (empty, description);
}

guint
tab_list_fill (TenonOutline *outline, GtkStack *pages, GListModel *rows)
{
  guint count = rows == NULL ? 0 : g_list_model_get_n_items (rows);

  tenon_outline_take_rows (outline, rows);
  if (count == 1)
    tenon_outline_expand (outline, (const guint[]){ 0 }, 1);
  gtk_stack_set_visible_child_name (pages, count > 0 ? "list" : "empty");
  return count;
}

void
tab_list_show_verdict (GtkLabel *label, gpointer entry, const char *fault, const char *remark)
{
  const char *text = fault != NULL ? fault : remark;

  gtk_label_set_text (label, text == NULL ? "" : text);
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL);
  gtk_widget_set_css_classes (
      GTK_WIDGET (label), (const char *[]){ "panel-remark", fault != NULL ? "error" : "dim-label", NULL });
  gtk_accessible_update_property (entry, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text == NULL ? "" : text, -1);
  if (fault != NULL)
    gtk_widget_add_css_class (entry, "error");
  else
    gtk_widget_remove_css_class (entry, "error");
}
