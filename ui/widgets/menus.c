#include "ui/widgets/menus.h"

void
menus_attach (GtkMenuButton *button, const char *id)
{
  static GtkBuilder *menus;

  if (menus == NULL)
    menus = gtk_builder_new_from_resource ("/io/github/tenon/Tenon/ui/menus.ui");
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (gtk_builder_get_object (menus, id)));
}
