/* Exporting from the window: the action "win.export", whose parameter is "report", "csv", "instances",
 * "picture" or "urdf". */
#pragma once

#include "ui/shell/window.h"

void export_add_action (TenonWindow *window);

/* What a choice in the file chooser leads to. `choices` has the ids of its options by the name of each
 * choice, and may be NULL, or lack some, for the defaults. */
void export_start (TenonWindow *window, const char *format, const char *path, GHashTable *choices);
