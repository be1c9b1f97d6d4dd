/* Merging parts that cannot move against each other. Private to core/motion. */
#pragma once

#include "core/base/disjoint-sets.h"
#include "core/motion/connections.h"

/* All the connections between two clusters, taken together. */
typedef struct
{
  uint32_t ends[2];    /* each cluster's first part */
  GArray *connections; /* guint; the one that says most comes first */
  Mobility mobility;
  int pin_side; /* 1 if the first end has a pin that travels over the second, -1 if the reverse, else 0 */
} ClusterJoint;

typedef struct
{
  DisjointSets *parts; /* a set for each cluster */
  GArray *joints;      /* ClusterJoint */
  guint freedoms;      /* of all the clusters, with one in each connected group fixed */
  guint n_unsolved;    /* blocks too large to analyse */
} Clusters;

Clusters clusters_find (const Contacts *contacts, const GArray *connections, GCancellable *cancellable);
void clusters_clear (Clusters *clusters);

/* The joints (GArray of guint) of each set of clusters that loops join: the biconnected components. */
GPtrArray *joints_in_blocks (const GArray *joints, uint32_t n_parts);

/* The freedoms of one block with one cluster fixed. Appends to `rigid` each two ends (uint32_t) that its
 * loops lock together, and to `pausing` a shallow copy of each ClusterJoint that rests now but may be about
 * to move. False if it is too large, and the freedoms are then only counted. */
bool block_solve (const GArray *joints, const GArray *block, guint *freedoms, GArray *rigid, GArray *pausing);

#define CLUSTER_JOINT(joints, i) (&g_array_index (joints, ClusterJoint, i))

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Clusters, clusters_clear)
