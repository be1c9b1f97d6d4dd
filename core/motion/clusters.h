/* Merging parts that cannot move against each other. Private to core/motion. */
#pragma once

#include "core/base/disjoint-sets.h"
#include "core/motion/ties.h"

/* All the ties between two clusters. */
typedef struct
{
  uint32_t ends[2]; /* each cluster's first part */
  GArray *ties;     /* guint; the one that says most comes first */
  Mobility mobility;
  int pin_side; /* 1 if the first end has a pin that travels over the second, -1 if the reverse, else 0 */
} Bond;

typedef struct
{
  DisjointSets *parts; /* a set for each cluster */
  GArray *bonds;       /* Bond */
  guint freedoms;      /* of all the clusters, with one in each connected group fixed */
  guint n_unsolved;    /* blocks too large to analyse */
} Clusters;

Clusters clusters_find (const Contacts *contacts, const GArray *ties, GCancellable *cancellable);
void clusters_clear (Clusters *clusters);

/* The bonds (GArray of guint) of each set of clusters that loops join: the biconnected components. */
GPtrArray *bonds_in_blocks (const GArray *bonds, uint32_t n_parts);

/* The freedoms of one block with one cluster fixed. Appends to `rigid` each two ends (uint32_t) that its
 * loops lock together, and to `pausing` a shallow copy of each Bond that rests now but may be about to move.
 * False if it is too large, and the freedoms are then only counted. */
bool block_solve (const GArray *bonds, const GArray *block, guint *freedoms, GArray *rigid, GArray *pausing);

#define BOND(bonds, i) (&g_array_index (bonds, Bond, i))

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Clusters, clusters_clear)
