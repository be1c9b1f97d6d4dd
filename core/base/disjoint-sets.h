/* Union-find: the numbers below a count, in sets that only ever merge. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct DisjointSets DisjointSets;

/* Each in a set of its own. */
DisjointSets *disjoint_sets_new (uint32_t count);
void disjoint_sets_free (DisjointSets *sets);

/* The least of its set, so that the answer does not depend on the order of merging. */
uint32_t disjoint_sets_first (DisjointSets *sets, uint32_t member);

bool disjoint_sets_together (DisjointSets *sets, uint32_t a, uint32_t b);

/* False if they were together already. */
bool disjoint_sets_merge (DisjointSets *sets, uint32_t a, uint32_t b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DisjointSets, disjoint_sets_free)
