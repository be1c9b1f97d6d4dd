#include "ui/shell/help.h"

#include "config.h"
#include "core/base/paths.h"
#include "ui/document/error-dialog.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define FIRST_PAGE "manual/index.html"

static void
manual_shown (GObject *parent, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;

  if (gtk_show_uri_full_finish (GTK_WINDOW (parent), result, &error)
      || g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  g_autofree char *path = paths_data (FIRST_PAGE);
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *body = g_strdup_printf (_ ("%s\n\nOpen %s in a web browser."), error->message, name);
  error_dialog_show (GTK_WINDOW (parent), _ ("The Manual Could Not Be Opened"), body);
}

void
help_show_manual (GtkWindow *parent)
{
  g_autofree char *path = paths_data (FIRST_PAGE);
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);

  gtk_show_uri_full (parent, uri, GDK_CURRENT_TIME, NULL, manual_shown, NULL);
}

void
help_show_about (GtkWindow *parent)
{
  AdwAboutWindow *about = g_object_new (
      ADW_TYPE_ABOUT_WINDOW, "transient-for", parent, "application-name", _ ("Tenon"), "application-icon",
      TENON_APP_ID, "version", TENON_VERSION, "developer-name", _ ("The Tenon authors"), "copyright",
      _ ("© 2026 The Tenon authors"), "license-type", GTK_LICENSE_MIT_X11, "comments",
      _ ("Finds the mating faces of an assembly, and recognises the joints that you teach "
         "it. Files are read with Open CASCADE Technology."),
      "translator-credits", _ ("translator-credits"), NULL);

  /* Its licence asks for this notice. */
  adw_about_window_add_legal_section (about, "Open CASCADE Technology", "© OPEN CASCADE SAS",
                                      GTK_LICENSE_LGPL_2_1_ONLY, NULL);
  gtk_window_present (GTK_WINDOW (about));
}
