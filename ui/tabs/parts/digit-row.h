/* One digit of a code in a list: its value, what it tells of, and what the value means. */
#pragma once

#include "core/opitz/opitz.h"

#include <gtk/gtk.h>

#define TENON_TYPE_DIGIT_ROW (tenon_digit_row_get_type ())
G_DECLARE_FINAL_TYPE (TenonDigitRow, tenon_digit_row, TENON, DIGIT_ROW, GtkListBoxRow)

GtkWidget *tenon_digit_row_new (OpitzPlace place);
void tenon_digit_row_show (TenonDigitRow *self, const OpitzCode *code);
