/* The keyboard shortcuts, which one table both binds and lists. */
#pragma once

#include <gtk/gtk.h>

void shortcuts_install (GtkApplication *application);
GtkWindow *shortcuts_window_new (GtkWindow *parent);
