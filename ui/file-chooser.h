/* Asking which model to open. */
#pragma once

#include "ui/window.h"

typedef void (*ModelChosen) (TenonWindow *window, GFile *file);

/* `chosen` is not called if the user cancels. */
void file_chooser_ask_for_model (TenonWindow *window, const char *title, ModelChosen chosen);

/* For a chooser of another window's. */
void file_chooser_add_model_filters (GtkFileChooser *chooser);
