#include "ui/lost-save.h"

#include <adwaita.h>
#include <glib/gi18n.h>

void
lost_save_tell (const char *cause)
{
  g_autofree char *valid = g_utf8_make_valid (cause, -1);
  GtkWidget *dialog = adw_message_dialog_new (NULL, _ ("Your Last Change Could Not Be Saved"), valid);

  gtk_widget_set_name (dialog, "lost-save");
  gtk_window_set_modal (GTK_WINDOW (dialog), FALSE);
  gtk_window_set_application (GTK_WINDOW (dialog), GTK_APPLICATION (g_application_get_default ()));
  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  adw_message_dialog_set_default_response (ADW_MESSAGE_DIALOG (dialog), "close");
  gtk_window_present (GTK_WINDOW (dialog));
}
