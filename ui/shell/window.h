/* The main window: a document, its viewport, and the panels of the three modes.
 *
 * A panel is a widget made with `new (TenonDocument *, TenonViewport *)`. Those of the modes are listed at
 * the top of window.c, and the tabs of results at the top of results.c. Panels know neither each other nor
 * this type: they ask through ui/widgets/requests.h and the window's actions, so each can be read alone.
 * Shortcuts are rows of the table in shortcuts.c, which also fills the shortcuts window. A panel with unsaved
 * work can hold the window open through its "close-request" signal, and hold back another file by returning
 * TRUE from "open-request" (GFile *file). */
#pragma once

#include "ui/viewport/viewport.h"
#include "ui/widgets/requests.h"

#include <adwaita.h>

#define TENON_TYPE_WINDOW (tenon_window_get_type ())
G_DECLARE_FINAL_TYPE (TenonWindow, tenon_window, TENON, WINDOW, AdwApplicationWindow)

typedef GtkWidget *(*PanelMaker) (TenonDocument *document, TenonViewport *viewport);

TenonWindow *tenon_window_new (GtkApplication *application);

/* The window that holds `widget`, or NULL. */
TenonWindow *tenon_window_of (gpointer widget);

TenonDocument *tenon_window_get_document (TenonWindow *self);
TenonViewport *tenon_window_get_viewport (TenonWindow *self);

/* "inspect", "teach" or "library". It is also the property "mode", and the action "win.mode". */
const char *tenon_window_get_mode (TenonWindow *self);
void tenon_window_set_mode (TenonWindow *self, const char *mode);

GtkWidget *tenon_window_get_panel (TenonWindow *self, const char *mode);

void tenon_window_open (TenonWindow *self, GFile *file);
