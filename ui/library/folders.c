/* The dialog that lists the library's folders, and adds and removes the extra ones. */
#include "core/base/paths.h"
#include "ui/library/change.h"
#include "ui/library/chooser.h"
#include "ui/library/page-private.h"
#include "ui/widgets/requests.h"

#include <glib/gi18n.h>
#include <string.h>

#define TENON_TYPE_LIBRARY_FOLDERS (tenon_library_folders_get_type ())
G_DECLARE_FINAL_TYPE (TenonLibraryFolders, tenon_library_folders, TENON, LIBRARY_FOLDERS, AdwWindow)

struct _TenonLibraryFolders
{
  AdwWindow parent_instance;

  AdwActionRow *own;
  GtkListBox *extra;
  TenonLibraryPage *page;
};

G_DEFINE_FINAL_TYPE (TenonLibraryFolders, tenon_library_folders, ADW_TYPE_WINDOW)

/* From the list as it is on disk, which another window may have changed. */
static bool
rewrite_list (const char *folder, bool listed, GError **error)
{
  g_autoptr (Library) library = library_load ();
  g_autoptr (GPtrArray) folders = g_ptr_array_new ();

  for (char **other = library->folders; *other != NULL; other++)
    if (listed || !g_str_equal (*other, folder))
      g_ptr_array_add (folders, *other);
  if (listed && !g_strv_contains ((const char *const *) library->folders, folder))
    g_ptr_array_add (folders, (char *) folder);
  g_ptr_array_add (folders, NULL);
  return library_set_folders ((const char *const *) folders->pdata, error);
}

static bool
add_folder (gpointer folder, GError **error)
{
  return rewrite_list (folder, true, error);
}

static bool
remove_folder (gpointer folder, GError **error)
{
  return rewrite_list (folder, false, error);
}

static void
on_chosen (TenonLibraryPage *page, const char *const *paths, GtkFileChooser *chooser)
{
  static const ChangeKind kind = { N_ ("The Folder Could Not Be Added"), add_folder, NULL, g_free };

  change_start (page, &kind, g_strdup (paths[0]));
}

static void
on_add (TenonLibraryFolders *self)
{
  gtk_native_dialog_show (
      GTK_NATIVE_DIALOG (chooser_new (self->page, GTK_WINDOW (self), _ ("Add a Shared Folder"),
                                      GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, _ ("_Add"), on_chosen)));
}

static void
on_remove (TenonLibraryFolders *self, GObject *button)
{
  static const ChangeKind kind = { N_ ("The Folder Could Not Be Removed"), remove_folder, NULL, g_free };

  change_start (self->page, &kind, g_strdup (g_object_get_data (button, "folder")));
}

static void
describe (AdwActionRow *row, const Library *library, const char *folder)
{
  guint count = 0;

  for (guint i = 0; i < library->entries->len; i++)
    {
      const char *file = ((const LibraryEntry *) library->entries->pdata[i])->file;
      count += g_str_has_prefix (file, folder) && file[strlen (folder)] == G_DIR_SEPARATOR;
    }

  g_autofree char *name = g_filename_display_name (folder);
  g_autofree char *title = g_markup_escape_text (name, -1);
  g_autofree char *subtitle = g_strdup_printf (ngettext ("%u definition", "%u definitions", count), count);
  g_object_set (row, "title", title, "subtitle", subtitle, NULL);
}

static GtkWidget *
row_new (TenonLibraryFolders *self, const Library *library, const char *folder)
{
  GtkWidget *row = adw_action_row_new ();
  g_autofree char *name = g_filename_display_basename (folder);
  g_autofree char *label = g_strdup_printf (_ ("Stop Using “%s”"), name);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "name", "remove-folder", "icon-name", "list-remove-symbolic",
                    "tooltip-text", label, "valign", GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);

  describe (ADW_ACTION_ROW (row), library, folder);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
  g_object_set_data_full (G_OBJECT (button), "folder", g_strdup (folder), g_free);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (on_remove), self);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), button);
  return row;
}

static void
fill (TenonLibraryFolders *self)
{
  const Library *library = tenon_document_get_library (self->page->document);
  g_autofree char *own = paths_user_data ("library");

  if (library == NULL)
    return;
  describe (self->own, library, own);
  for (GtkListBoxRow *row = NULL; (row = gtk_list_box_get_row_at_index (self->extra, 0)) != NULL;)
    gtk_list_box_remove (self->extra, GTK_WIDGET (row));
  for (char **folder = library->folders; *folder != NULL; folder++)
    gtk_list_box_append (self->extra, row_new (self, library, *folder));
}

static void
tenon_library_folders_class_init (TenonLibraryFoldersClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/library-folders.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonLibraryFolders, own);
  gtk_widget_class_bind_template_child (widget_class, TenonLibraryFolders, extra);
  gtk_widget_class_bind_template_callback (widget_class, on_add);
}

static void
tenon_library_folders_init (TenonLibraryFolders *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
page_show_folders (TenonLibraryPage *page)
{
  TenonLibraryFolders *self =
      g_object_new (TENON_TYPE_LIBRARY_FOLDERS, "transient-for", window_of (page), NULL);

  self->page = page;
  g_signal_connect_object (page->document, "notify::library", G_CALLBACK (fill), self, G_CONNECT_SWAPPED);
  fill (self);
  gtk_window_present (GTK_WINDOW (self));
}
