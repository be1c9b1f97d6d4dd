/* A window as the user likes it: it follows the preferences, and opens as the last one was closed. */
#pragma once

#include "ui/shell/window.h"

/* The tree is the start child of `tree_panes`, and the panel the end child of `side_panes`. */
void window_habits_attach (TenonWindow *window, GtkPaned *tree_panes, GtkPaned *side_panes);
