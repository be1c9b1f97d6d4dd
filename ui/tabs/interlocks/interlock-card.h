/* The chosen interlock in words, with its legend, and buttons to slide it apart and to teach from it. */
#pragma once

#include "ui/viewport/viewport.h"

#include <adwaita.h>

#define TENON_TYPE_INTERLOCK_CARD (tenon_interlock_card_get_type ())
G_DECLARE_FINAL_TYPE (TenonInterlockCard, tenon_interlock_card, TENON, INTERLOCK_CARD, AdwBin)

TenonInterlockCard *tenon_interlock_card_new (TenonViewport *viewport);

/* `shown` is `whole` or one of its elements, and both belong to `interlocks`, which is reffed. With NULL, the
 * card hides. Parts that were slid apart go back. */
void tenon_interlock_card_show (TenonInterlockCard *self, const Interlocks *interlocks,
                                const Interlock *whole, const Interlock *shown);
