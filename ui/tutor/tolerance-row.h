/* The contact tolerance, typed as a length or set as a tightness from 0 to 1. */
#pragma once

#include "ui/tutor/lesson.h"

#include <adwaita.h>

#define TENON_TYPE_TOLERANCE_ROW (tenon_tolerance_row_get_type ())
G_DECLARE_FINAL_TYPE (TenonToleranceRow, tenon_tolerance_row, TENON, TOLERANCE_ROW, AdwBin)

/* Once. Both must outlive the row. */
void tenon_tolerance_row_set_up (TenonToleranceRow *self, TenonLesson *lesson, TenonDocument *document);
