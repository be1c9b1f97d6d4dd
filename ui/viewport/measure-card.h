/* The measuring tool. While its card is visible it takes the viewport's picks, one face and then a second. */
#pragma once

#include "ui/viewport/viewport.h"

#include <adwaita.h>

#define TENON_TYPE_MEASURE_CARD (tenon_measure_card_get_type ())
G_DECLARE_FINAL_TYPE (TenonMeasureCard, tenon_measure_card, TENON, MEASURE_CARD, AdwBin)

/* It is a child of the viewport, and holds no reference to it. */
TenonMeasureCard *tenon_measure_card_new (TenonDocument *document, TenonViewport *viewport);

/* Forgets the picked faces. */
void tenon_measure_card_clear (TenonMeasureCard *self);

/* Puts the faces and what was measured on the clipboard, a line each, with a tab before the value. */
void tenon_measure_card_copy (TenonMeasureCard *self);
