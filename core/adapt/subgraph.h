/* The search for the largest common subgraph. Private to core/adapt. */
#pragma once

#include "core/adapt/correspondence.h"

typedef struct
{
  uint32_t *links, *joints; /* the candidate's, for each of the query's; or NO_INDEX */
  guint n_links, n_joints;
  double distance;
  bool is_exhaustive;
} Subgraph;

/* The pins must not contradict each other. Only subgraphs of more than `least_size` links and joints count.
 */
Subgraph subgraph_find (const KinematicGraph *query, const KinematicGraph *candidate,
                        const CorrespondenceRules *rules, guint least_size, GCancellable *cancellable);
void subgraph_clear (Subgraph *subgraph);

/* In degrees: how much the angle between two joints of the query differs from that between their partners. */
double orientation_distance (const GraphJoint *const query[2], const GraphJoint *const candidate[2]);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Subgraph, subgraph_clear)
