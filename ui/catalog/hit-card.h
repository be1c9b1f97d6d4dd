/* One part or assembly of the catalogue, as a card. Its button activates "catalog.note" with its position. */
#pragma once

#include "core/catalog/search.h"

#include <adwaita.h>

#define TENON_TYPE_HIT_CARD (tenon_hit_card_get_type ())
G_DECLARE_FINAL_TYPE (TenonHitCard, tenon_hit_card, TENON, HIT_CARD, GtkBox)

/* An item for a list, which takes the hit. */
GObject *hit_item_new (CatalogHit *hit);
const CatalogHit *hit_item_get (gpointer item);

GtkListItemFactory *hit_card_factory_new (void);
