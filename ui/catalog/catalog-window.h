/* The catalogue in a window of its own: searching it, and indexing folders. Closing only hides it, so that
 * indexing goes on and the results are there to come back to. */
#pragma once

#include "ui/viewport/viewport.h"

#include <adwaita.h>

#define TENON_TYPE_CATALOG_WINDOW (tenon_catalog_window_get_type ())
G_DECLARE_FINAL_TYPE (TenonCatalogWindow, tenon_catalog_window, TENON, CATALOG_WINDOW, AdwWindow)

/* Adds "win.catalog" and "win.find-similar". */
void catalog_add_actions (GtkWindow *window, TenonDocument *document, TenonViewport *viewport);

/* Made on first use, and destroyed with `window`. Its catalogue is at catalog_default_path. */
TenonCatalogWindow *catalog_window_of (GtkWindow *window);

/* Shows the parts like this one. With NULL, it goes back to a search without an example. */
void tenon_catalog_window_set_example (TenonCatalogWindow *self, const Analysis *example, uint32_t part);

/* Each returns at once, and does nothing while another is at work. A NULL folder updates all that was
 * indexed. */
void tenon_catalog_window_index (TenonCatalogWindow *self, const char *folder);
void tenon_catalog_window_merge (TenonCatalogWindow *self, const char *other_catalog);

/* Makes it the catalogue of every window and command. NULL goes back to the user's own. */
void tenon_catalog_window_use (TenonCatalogWindow *self, const char *catalog);
