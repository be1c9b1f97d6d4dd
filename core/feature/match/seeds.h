/* The pairs of parts from which a definition is worth seeking. Private to core/feature. */
#pragma once

#include "core/feature/match/collector.h"

typedef struct Seeds Seeds;

/* Borrows the contacts. */
Seeds *seeds_new (const Contacts *contacts);
void seeds_free (Seeds *seeds);

/* Indices (uint32_t) into the contacts' pairs. For a definition of two bodies, only the first of each set of
 * twins is listed, and only if it has enough contacts of each kind. The caller owns the array. */
GArray *seeds_for (const Seeds *seeds, const Plan *plan);

/* Repeats each binding that was found from those seeds for the twins of its pair. */
void seeds_add_twins (const Seeds *seeds, const Plan *plan, GArray *found);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Seeds, seeds_free)
