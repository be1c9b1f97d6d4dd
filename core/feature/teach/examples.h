/* Teaching by further examples, right and wrong. Both search, so keep them off the main thread. */
#pragma once

#include "core/feature/teach/draft.h"

/* "This one too": changes the draft as little as will cover the joint between these parts as well. Returns
 * the changes in words (none if it was covered already), or NULL if the joints have no face pair in common.
 */
GStrv draft_widen (Draft *draft, const uint32_t *parts, guint n_parts, GError **error);

typedef struct
{
  char *description;
  Draft *draft; /* with the offer taken */
} Offer;

/* "Not this one": constraints (Offer *) that every example meets and that rule out the match with these
 * contacts, the most telling first. Empty if nothing tells them apart. */
GPtrArray *draft_offer_narrowing (const Draft *draft, const uint32_t *wrong_contacts, guint n_contacts);
