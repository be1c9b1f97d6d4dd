/* How an outline draws one row. It emits "button-clicked" (TenonRow *). */
#pragma once

#include "ui/widgets/row.h"

#include <adwaita.h>

#define TENON_TYPE_OUTLINE_ROW (tenon_outline_row_get_type ())
G_DECLARE_FINAL_TYPE (TenonOutlineRow, tenon_outline_row, TENON, OUTLINE_ROW, AdwBin)

void tenon_outline_row_show (TenonOutlineRow *self, GtkTreeListRow *tree_row, TenonRow *row);
void tenon_outline_row_clear (TenonOutlineRow *self);
