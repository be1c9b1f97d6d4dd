#include "tests/ui/library-steps.h"

#include "tests/support/definitions.h"

TenonWindow *
library_open (const char *model)
{
  TenonWindow *window = harness_open (model);

  harness_wait_until (tenon_document_get_library (tenon_window_get_document (window)) != NULL);
  harness_click (harness_find (window, "mode-library"));
  return window;
}

TenonLibraryPage *
library_page (TenonWindow *window)
{
  return TENON_LIBRARY_PAGE (tenon_window_get_panel (window, "library"));
}

const LibraryEntry *
library_entry (TenonWindow *window, const char *name)
{
  return library_find (tenon_document_get_library (tenon_window_get_document (window)), name);
}

void
library_search (TenonWindow *window, const char *words)
{
  harness_press (window, "ctrl+f");
  harness_press (window, "ctrl+a");
  harness_type (window, words);
  harness_press (window, "Return");
}

gpointer
library_dialog (const char *name)
{
  harness_wait_until (harness_lookup (NULL, name) != NULL
                      && gtk_widget_get_width (harness_lookup (NULL, name)) > 0);
  harness_settle ();
  return harness_find (NULL, name);
}

static GtkWidget *
find_chooser (void)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (const GList *window = windows; window != NULL; window = window->next)
    if (GTK_IS_FILE_CHOOSER_DIALOG (window->data) && gtk_widget_get_mapped (window->data)
        && gtk_widget_get_width (window->data) > 0)
      return window->data;
  return NULL;
}

void
library_choose (const char *path)
{
  harness_wait_until (find_chooser () != NULL);

  GtkWidget *chooser = find_chooser ();
  bool saving = gtk_file_chooser_get_action (GTK_FILE_CHOOSER (chooser)) == GTK_FILE_CHOOSER_ACTION_SAVE;
  harness_press (chooser, saving ? "ctrl+a" : "ctrl+l");
  harness_type (chooser, path);

  /* The chooser looks at what was typed in its own time. */
  harness_wait_until (gtk_widget_is_sensitive (
      gtk_dialog_get_widget_for_response (GTK_DIALOG (chooser), GTK_RESPONSE_ACCEPT)));
  harness_press (chooser, "Return");
  harness_wait_until (find_chooser () == NULL);
}

void
library_give (const char *name, const char *description)
{
  g_autoptr (Definition) definition = support_definition (name, description);
  g_autofree char *file = library_store (definition, true, NULL);

  g_assert_nonnull (file);
}
