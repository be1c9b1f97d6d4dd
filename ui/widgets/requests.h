/* What a panel asks of the main window, which it knows only as a GtkWindow. Files and modes go through the
 * window's actions. Toasts and notices are objects, which an action cannot carry, so they go through its
 * signals "toast" and "notice". For an error, see ui/document/error-dialog.h. */
#pragma once

#include "ui/widgets/notice.h"

#include <stdbool.h>

/* The window that holds `widget`, or NULL. */
GtkWindow *window_of (gpointer widget);

/* Both take plain text. The toast is returned, borrowed, so that a button can be added. */
AdwToast *request_toast (GtkWindow *window, const char *text);
AdwToast *request_lasting_toast (GtkWindow *window, const char *text);

/* Takes the notice, which goes below the header bar. */
void request_notice (GtkWindow *window, TenonNotice *notice);

void request_open (GtkWindow *window, GFile *file);

/* "inspect", "teach" or "library". */
void request_mode (GtkWindow *window, const char *mode);
bool window_is_in_mode (GtkWindow *window, const char *mode);
