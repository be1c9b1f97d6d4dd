/* The fixed menus, which all windows share: GTK 4.8 never frees the sections of a menu that it has shown. */
#pragma once

#include <gtk/gtk.h>

/* `id` is that of a menu in menus.ui. */
void menus_attach (GtkMenuButton *button, const char *id);
