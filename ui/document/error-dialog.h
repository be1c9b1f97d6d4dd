/* Dialogs that tell of a failure. The messages are plain text, and need not be valid UTF-8. */
#pragma once

#include <gtk/gtk.h>

void error_dialog_show (GtkWindow *parent, const char *heading, const char *message);

/* For a save that failed after its window closed or went on to another file. It keeps Tenon running. */
void error_dialog_show_lost_save (const char *cause);
