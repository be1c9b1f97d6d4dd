/* Whether the result, recognised afresh, is what was planned. Private to core/adapt. */
#pragma once

#include "core/adapt/adaptation.h"

/* Adds to the findings. The outcomes, the origins and the result must be there. Fails only when cancelled. */
bool adaptation_check (Adaptation *adaptation, GCancellable *cancellable, GError **error);

/* Takes the text. */
void adaptation_add_finding (Adaptation *adaptation, AdaptFaultKind kind, Wording text, uint32_t a,
                             uint32_t b);

/* The part of the result that a part of the query or the candidate has become, or NO_INDEX. */
uint32_t adaptation_find_part (const Adaptation *adaptation, bool from_query, uint32_t part);
