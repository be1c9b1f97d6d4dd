/* One digit of one part: the rows that apply, and the user's value and tolerance.
 *
 * "row-chosen" tells that another of those rows is to be lit. */
#pragma once

#include "ui/tabs/parts/coding.h"

#include <adwaita.h>

#define TENON_TYPE_DIGIT_EDITOR (tenon_digit_editor_get_type ())
G_DECLARE_FINAL_TYPE (TenonDigitEditor, tenon_digit_editor, TENON, DIGIT_EDITOR, AdwBin)

/* `coding` must have codes, and is not reffed. Call it again whenever they change. */
void tenon_digit_editor_show (TenonDigitEditor *self, TenonCoding *coding, uint32_t part, OpitzPlace place);

/* The value of the chosen row, or OPITZ_UNSET. */
int tenon_digit_editor_get_row (TenonDigitEditor *self);
