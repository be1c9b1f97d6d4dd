/* The list of the catalogue's notes that wait. */
#include "core/catalog/waiting-notes.h"
#include "ui/catalog/catalog-private.h"
#include "ui/widgets/waiting-window.h"

#include <glib/gi18n.h>

static void
add_row (GPtrArray *rows, const WaitingNote *note)
{
  g_autofree char *file = g_filename_display_name (note->path);
  /* Translators: a part, and the path of its file. */
  g_autofree char *where =
      note->name[0] != '\0' ? g_strdup_printf (_ ("%s in %s"), note->name, file) : g_strdup (file);
  g_autofree char *detail = g_strjoin ("\n", where, waiting_note_cause (note), NULL);

  waiting_rows_add (rows, note->key, note->text, detail);
}

static bool
list_rows (gconstpointer path, GPtrArray *rows, GError **error)
{
  if (catalog_is_unwritten (path))
    return true;

  g_autoptr (Catalog) catalog = catalog_open (path, CATALOG_EXISTING, error);
  g_autoptr (GPtrArray) notes = catalog != NULL ? catalog_list_waiting (catalog, error) : NULL;
  for (guint i = 0; notes != NULL && i < notes->len; i++)
    add_row (rows, notes->pdata[i]);
  return notes != NULL;
}

static bool
discard (gconstpointer path, const char *key, GError **error)
{
  g_autoptr (Catalog) catalog = catalog_open (path, CATALOG_EXISTING, error);

  return catalog != NULL && catalog_discard_note (catalog, key, error);
}

static void
show_list (GtkWidget *self, const char *action, GVariant *parameter)
{
  static const WaitingSource source = {
    N_ ("Waiting Notes"),
    N_ ("The parts or files of these notes are not in the catalogue now. Each note comes back when its own "
        "part does."),
    list_rows,
    discard,
    (GBoxedCopyFunc) g_strdup,
    g_free,
  };
  g_autofree char *path = catalog_default_path ();
  GtkWindow *list = tenon_waiting_window_new (GTK_WINDOW (self), &source, path);

  g_signal_connect_object (list, "discarded", G_CALLBACK (catalog_window_search), self, G_CONNECT_SWAPPED);
  gtk_window_present (list);
}

void
catalog_waiting_install (GtkWidgetClass *widget_class)
{
  gtk_widget_class_install_action (widget_class, "catalog.waiting", NULL, show_list);
}

void
catalog_waiting_show (TenonCatalogWindow *self, guint count)
{
  g_autofree char *label = g_strdup_printf (ngettext ("%u Note Waits", "%u Notes Wait", count), count);

  gtk_button_set_label (self->waiting_button, label);
  gtk_widget_set_visible (GTK_WIDGET (self->waiting_button), count > 0);
}
