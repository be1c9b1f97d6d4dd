#include "ui/widgets/file-chooser.h"

#include "core/model/model-files.h"
#include "ui/document/recent.h"

#include <glib/gi18n.h>

static void
on_response (GtkFileChooserNative *chooser, int response, GtkWindow *window)
{
  g_autoptr (GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (GTK_FILE_CHOOSER (chooser)) : NULL;

  if (file != NULL)
    (*(ModelChosen *) g_object_get_data (G_OBJECT (chooser), "chosen")) (window, file);
  g_object_set_data (G_OBJECT (window), "model-chooser", NULL);
}

void
file_chooser_add_model_filters (GtkFileChooser *chooser)
{
  g_autoptr (GtkFileFilter) models = gtk_file_filter_new ();
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();

  gtk_file_filter_set_name (models, _ ("STEP, IGES and BREP files"));
  for (guint i = 0; model_suffixes[i] != NULL; i++)
    gtk_file_filter_add_suffix (models, model_suffixes[i]);
  gtk_file_filter_set_name (all, _ ("All files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (chooser, models);
  gtk_file_chooser_add_filter (chooser, all);
}

void
file_chooser_start_beside (GtkFileChooser *chooser, const char *model_path)
{
  bool is_own = model_path != NULL && !recent_is_sample (model_path);
  g_autofree char *path = is_own ? g_path_get_dirname (model_path) : g_strdup (g_get_home_dir ());
  g_autoptr (GFile) folder = g_file_new_for_path (path);

  gtk_file_chooser_set_current_folder (chooser, folder, NULL);
}

void
file_chooser_ask_for_model (GtkWindow *window, TenonDocument *document, const char *title, ModelChosen chosen)
{
  const Model *model = tenon_document_get_model (document);
  GtkFileChooserNative *chooser =
      gtk_file_chooser_native_new (title, window, GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);

  file_chooser_add_model_filters (GTK_FILE_CHOOSER (chooser));
  if (model != NULL)
    file_chooser_start_beside (GTK_FILE_CHOOSER (chooser), model->path);
  g_object_set_data_full (G_OBJECT (chooser), "chosen", g_memdup2 (&chosen, sizeof chosen), g_free);
  g_object_set_data_full (G_OBJECT (window), "model-chooser", chooser, g_object_unref);
  g_signal_connect_object (chooser, "response", G_CALLBACK (on_response), window, 0);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}
