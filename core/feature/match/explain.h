/* Why some parts do, or do not, match a definition. */
#pragma once

#include "core/feature/match/match.h"

typedef struct
{
  Item item;
  char *reason; /* translated: the item, and the values found instead */
} Failure;

typedef struct
{
  bool matches;
  char *reason;     /* translated: how far the search got, and what failed first */
  GArray *failures; /* Failure: the fewest items that stand in the way */
  Match *nearest;   /* the best attempt, where what was not found is NO_INDEX; NULL if no pair was found */
} Explanation;

/* For a definition of more bodies than `parts`, any other parts may play the rest. `definition` must be
 * sound, and outlive the result. */
Explanation *explain (const Contacts *contacts, const Definition *definition, const uint32_t *parts,
                      guint n_parts);
void explanation_free (Explanation *explanation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Explanation, explanation_free)
