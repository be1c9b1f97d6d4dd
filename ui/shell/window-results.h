/* The window's actions that show results: tab (s), filter, unexplained, table and part-results. */
#pragma once

#include "ui/shell/window.h"

/* The table of matches goes in `table_slot`. */
void window_results_attach (TenonWindow *window, AdwBin *table_slot);
