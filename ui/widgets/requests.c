#include "ui/widgets/requests.h"

GtkWindow *
window_of (gpointer widget)
{
  return GTK_WINDOW (gtk_widget_get_root (widget));
}

/* A toast's time cannot be changed once it is shown. */
static AdwToast *
send_toast (GtkWindow *window, const char *text, bool lasts)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);
  g_autoptr (AdwToast) toast = adw_toast_new (markup);

  if (lasts)
    adw_toast_set_timeout (toast, 0);
  g_signal_emit_by_name (window, "toast", toast);
  return toast;
}

AdwToast *
request_toast (GtkWindow *window, const char *text)
{
  return send_toast (window, text, false);
}

AdwToast *
request_lasting_toast (GtkWindow *window, const char *text)
{
  return send_toast (window, text, true);
}

void
request_notice (GtkWindow *window, TenonNotice *notice)
{
  g_signal_emit_by_name (window, "notice", notice);
}

void
request_open (GtkWindow *window, GFile *file)
{
  g_autofree char *uri = g_file_get_uri (file);

  gtk_widget_activate_action (GTK_WIDGET (window), "win.open-uri", "s", uri);
}

void
request_mode (GtkWindow *window, const char *mode)
{
  gtk_widget_activate_action (GTK_WIDGET (window), "win.mode", "s", mode);
}

bool
window_is_in_mode (GtkWindow *window, const char *mode)
{
  g_autofree char *present = NULL;

  g_object_get (window, "mode", &present, NULL);
  return g_str_equal (present, mode);
}
