/* One definition's matches as a table, with a sortable column for each parameter. It follows the selection
 * and the filter. */
#pragma once

#include "ui/viewport/viewport.h"

#include <adwaita.h>

#define TENON_TYPE_MATCH_TABLE (tenon_match_table_get_type ())
G_DECLARE_FINAL_TYPE (TenonMatchTable, tenon_match_table, TENON, MATCH_TABLE, AdwBin)

GtkWidget *tenon_match_table_new (TenonDocument *document, TenonViewport *viewport);
