/* The main window's ways into the catalogue. */
#include "ui/catalog/catalog-private.h"
#include "ui/widgets/requests.h"

#include <glib/gi18n.h>

/* Kept on the main window. */
typedef struct
{
  TenonDocument *document;
  TenonViewport *viewport;
  TenonCatalogWindow *catalog; /* NULL until it is first needed */
} Opener;

static Opener *
opener_of (GtkWindow *window)
{
  return g_object_get_data (G_OBJECT (window), "catalog-opener");
}

TenonCatalogWindow *
catalog_window_of (GtkWindow *window)
{
  Opener *opener = opener_of (window);

  if (opener->catalog == NULL)
    opener->catalog = catalog_window_new (window, opener->document, opener->viewport);
  return opener->catalog;
}

/* NO_INDEX unless the selection is on one part, or on copies of one, or the file has no other. */
static uint32_t
chosen_part (TenonDocument *document)
{
  const Model *model = tenon_document_get_model (document);
  g_autoptr (GArray) selected = tenon_document_list_selected_parts (document);

  if (selected->len == 0)
    return model->n_shapes == 1 ? 0 : NO_INDEX;

  uint32_t first = g_array_index (selected, uint32_t, 0);
  for (guint i = 1; i < selected->len; i++)
    if (model->parts[g_array_index (selected, uint32_t, i)].shape != model->parts[first].shape)
      return NO_INDEX;
  return first;
}

static void
find_similar (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  TenonDocument *document = opener_of (window)->document;
  uint32_t part = chosen_part (document);

  if (part == NO_INDEX)
    {
      request_toast (window, _ ("Select one part, in the view or in the tree, to find others like it"));
      return;
    }
  tenon_catalog_window_set_example (catalog_window_of (window), tenon_document_get_analysis (document), part);
  gtk_window_present (GTK_WINDOW (catalog_window_of (window)));
}

static void
show_catalog (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  catalog_window_search (catalog_window_of (window));
  gtk_window_present (GTK_WINDOW (catalog_window_of (window)));
}

static void
follow_model (GtkWindow *window)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (window), "find-similar")),
      tenon_document_get_model (opener_of (window)->document) != NULL);
}

static void
destroy_catalog_window (GtkWindow *window)
{
  TenonCatalogWindow *catalog = g_steal_pointer (&opener_of (window)->catalog);

  if (catalog != NULL)
    gtk_window_destroy (GTK_WINDOW (catalog));
}

void
catalog_add_actions (GtkWindow *window, TenonDocument *document, TenonViewport *viewport)
{
  static const GActionEntry entries[] = { { "find-similar", find_similar }, { "catalog", show_catalog } };

  g_object_set_data_full (G_OBJECT (window), "catalog-opener",
                          g_memdup2 (&(Opener){ document, viewport }, sizeof (Opener)), g_free);
  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
  g_signal_connect_object (document, "notify::model", G_CALLBACK (follow_model), window, G_CONNECT_SWAPPED);
  g_signal_connect (window, "unrealize", G_CALLBACK (destroy_catalog_window), NULL);
  follow_model (window);
}
