/* A definition's card in the library's grid. */
#pragma once

#include "ui/library/item.h"

#define TENON_TYPE_LIBRARY_CARD (tenon_library_card_get_type ())
G_DECLARE_FINAL_TYPE (TenonLibraryCard, tenon_library_card, TENON, LIBRARY_CARD, GtkBox)

/* Makes a card for each TenonLibraryItem. */
GtkListItemFactory *library_card_factory_new (void);

void tenon_library_card_show_menu (TenonLibraryCard *self);
void tenon_library_card_show_colours (TenonLibraryCard *self);
