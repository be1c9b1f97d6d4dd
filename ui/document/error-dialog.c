#include "ui/document/error-dialog.h"

#include <adwaita.h>
#include <glib/gi18n.h>

static GtkWindow *
dialog_new (GtkWindow *parent, const char *name, const char *heading, const char *message)
{
  g_autofree char *valid = g_utf8_make_valid (message, -1);
  GtkWidget *dialog = adw_message_dialog_new (parent, heading, valid);

  gtk_widget_set_name (dialog, name);
  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  adw_message_dialog_set_default_response (ADW_MESSAGE_DIALOG (dialog), "close");
  return GTK_WINDOW (dialog);
}

void
error_dialog_show (GtkWindow *parent, const char *heading, const char *message)
{
  gtk_window_present (dialog_new (parent, "error", heading, message));
}

void
error_dialog_show_lost_save (const char *cause)
{
  GtkWindow *dialog = dialog_new (NULL, "lost-save", _ ("Your Last Change Could Not Be Saved"), cause);

  gtk_window_set_modal (dialog, FALSE);
  gtk_window_set_application (dialog, GTK_APPLICATION (g_application_get_default ()));
  gtk_window_present (dialog);
}
