/* The order of removal, what is stuck and what clashes, worked out when the tab is first shown.
 *
 * It tries each part's way out against all the others, which is too slow to do for every file that is
 * opened. */
#pragma once

#include "ui/viewport/viewport.h"

#include <adwaita.h>

#define TENON_TYPE_DISASSEMBLY_TAB (tenon_disassembly_tab_get_type ())
G_DECLARE_FINAL_TYPE (TenonDisassemblyTab, tenon_disassembly_tab, TENON, DISASSEMBLY_TAB, AdwBin)

GtkWidget *tenon_disassembly_tab_new (TenonDocument *document, TenonViewport *viewport);
