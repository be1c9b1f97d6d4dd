#include "ui/library/chooser.h"

#include "ui/library/page-private.h"

#include <glib/gi18n.h>

static void
on_response (GtkFileChooser *chooser, int response, TenonLibraryPage *page)
{
  g_autoptr (GtkFileChooserNative) owned = g_steal_pointer (&page->chooser);

  if (response != GTK_RESPONSE_ACCEPT)
    return;

  g_autoptr (GListModel) files = gtk_file_chooser_get_files (chooser);
  g_autoptr (GPtrArray) paths = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  for (guint i = 0; i < g_list_model_get_n_items (files); i++)
    {
      g_autoptr (GFile) file = g_list_model_get_item (files, i);
      if (g_file_peek_path (file) == NULL)
        {
          page_toast (page, _ ("Choose a place on this computer, or on a share that is mounted"));
          return;
        }
      g_ptr_array_add (paths, g_file_get_path (file));
    }

  Chosen chosen = g_object_get_data (G_OBJECT (chooser), "chosen");
  if (paths->len > 0)
    chosen (page, (const char *const *) paths->pdata, chooser);
}

GtkFileChooser *
chooser_new (TenonLibraryPage *page, GtkWindow *parent, const char *title, GtkFileChooserAction action,
             const char *accept, Chosen chosen)
{
  g_clear_object (&page->chooser);
  page->chooser = gtk_file_chooser_native_new (title, parent, action, accept, NULL);
  g_object_set_data (G_OBJECT (page->chooser), "chosen", chosen);
  g_signal_connect_object (page->chooser, "response", G_CALLBACK (on_response), page, 0);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (page->chooser), TRUE);
  return GTK_FILE_CHOOSER (page->chooser);
}

void
chooser_add_filter (GtkFileChooser *chooser, const char *name, const char *const *suffixes)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();

  gtk_file_filter_set_name (filter, name);
  for (const char *const *suffix = suffixes; *suffix != NULL; suffix++)
    gtk_file_filter_add_suffix (filter, *suffix);
  gtk_file_chooser_add_filter (chooser, filter);
}
