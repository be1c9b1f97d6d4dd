/* Asking which model to open, and where a chooser starts. */
#pragma once

#include "ui/shell/window.h"

typedef void (*ModelChosen) (TenonWindow *window, GFile *file);

/* `chosen` is not called if the user cancels. */
void file_chooser_ask_for_model (TenonWindow *window, const char *title, ModelChosen chosen);

/* For a chooser of another window's. */
void file_chooser_add_model_filters (GtkFileChooser *chooser);

/* Starts it in the model's folder; for a sample, whose folder is not the user's, or for NULL, at home. */
void file_chooser_start_beside (GtkFileChooser *chooser, const char *model_path);
