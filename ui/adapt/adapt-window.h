/* Adapting a detailed assembly, the candidate, to the joints and layout of a rough one, the query.
 *
 * The state and the slow work are in a session (session.h), which has no widgets. Each pane and page follows
 * the session's signals by itself, so none needs to know another. */
#pragma once

#include "ui/adapt/session.h"
#include "ui/document/document.h"

#include <adwaita.h>

#define TENON_TYPE_ADAPT_WINDOW (tenon_adapt_window_get_type ())
G_DECLARE_FINAL_TYPE (TenonAdaptWindow, tenon_adapt_window, TENON, ADAPT_WINDOW, AdwWindow)

/* Adds "win.adapt", which opens one with the window's file, if it has any, as the query. */
void adapt_add_action (GtkWindow *window, TenonDocument *document);

TenonAdaptSession *tenon_adapt_window_get_session (TenonAdaptWindow *self);
