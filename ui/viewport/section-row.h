/* The controls of one section plane. It emits "changed", "face-wanted" and "removed". */
#pragma once

#include "ui/viewport/viewport.h"

#define TENON_TYPE_SECTION_ROW (tenon_section_row_get_type ())
G_DECLARE_FINAL_TYPE (TenonSectionRow, tenon_section_row, TENON, SECTION_ROW, GtkBox)

/* The viewport must outlive it. */
TenonSectionRow *tenon_section_row_new (TenonViewport *viewport);

/* With `snap`, a plane that is square to a world axis is shown as X, Y or Z, at its coordinate. The offset of
 * any other counts from where it is now. */
void tenon_section_row_set (TenonSectionRow *self, Section section, bool snap);
Section tenon_section_row_get (TenonSectionRow *self);

/* Through the middle of what is shown, cutting away the viewer's side. */
void tenon_section_row_set_axis (TenonSectionRow *self, int axis);
void tenon_section_row_flip (TenonSectionRow *self);

/* Fits the slider to what is shown, and shows the present plane in the present unit. */
void tenon_section_row_refresh (TenonSectionRow *self);
