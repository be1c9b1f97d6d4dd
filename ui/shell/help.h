/* The manual, and About. `parent` may be NULL. */
#pragma once

#include <gtk/gtk.h>

/* Opens the shipped manual in the user's browser. If that fails, a dialog says where the manual is. */
void help_show_manual (GtkWindow *parent);

void help_show_about (GtkWindow *parent);
