/* The results that answer a search, or that belong to some parts. Only stages that are done are looked
 * through. */
#pragma once

#include "core/results/kinds.h"

typedef struct
{
  Analysis *analysis;
  GArray *indices[N_RESULT_KINDS]; /* uint32_t, rising */
} ResultSet;

/* Bits for `kinds`. */
#define RESULT_BIT(kind) (1U << (kind))
#define ALL_RESULT_KINDS (RESULT_BIT (N_RESULT_KINDS) - 1)

/* `query` may be NULL, for all. Blocks. Once cancelled, it returns what it has. */
ResultSet *result_set_search (const Analysis *analysis, guint kinds, const Query *query,
                              GCancellable *cancellable);

/* Every result that one of the parts is in. */
ResultSet *result_set_of_parts (const Analysis *analysis, guint kinds, Range parts);
guint result_set_count (const ResultSet *set);
void result_set_free (ResultSet *set);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ResultSet, result_set_free)
