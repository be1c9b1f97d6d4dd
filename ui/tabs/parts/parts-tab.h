/* The Parts tab: the assembly's families, and the Opitz code of the selected part.
 *
 * The codes and the user's entries are in coding.h, which has no widgets, and the pages follow its one
 * signal. */
#pragma once

#include "ui/viewport/viewport.h"

#include <adwaita.h>

#define TENON_TYPE_PARTS_TAB (tenon_parts_tab_get_type ())
G_DECLARE_FINAL_TYPE (TenonPartsTab, tenon_parts_tab, TENON, PARTS_TAB, AdwBin)

GtkWidget *tenon_parts_tab_new (TenonDocument *document, TenonViewport *viewport);
