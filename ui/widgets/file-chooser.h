/* Asking which model to open, and where a chooser starts. */
#pragma once

#include "ui/document/document.h"

#include <gtk/gtk.h>

typedef void (*ModelChosen) (GtkWindow *window, GFile *file);

/* Starts beside the document's file. `chosen` is not called if the user cancels. */
void file_chooser_ask_for_model (GtkWindow *window, TenonDocument *document, const char *title,
                                 ModelChosen chosen);

/* For a chooser of another window's. */
void file_chooser_add_model_filters (GtkFileChooser *chooser);

/* Starts it in the model's folder; for a sample, whose folder is not the user's, or for NULL, at home. */
void file_chooser_start_beside (GtkFileChooser *chooser, const char *model_path);
