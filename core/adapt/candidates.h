/* The assemblies of a catalogue, ranked by how well they correspond to a query. */
#pragma once

#include "core/adapt/correspondence.h"

typedef struct
{
  char *path;
  GBytes *thumbnail; /* a PNG, or NULL */
  double score;      /* as in Correspondence, and above 0 */
  char *reason;      /* for the score, in translated sentences */
} Candidate;

typedef struct
{
  GArray *candidates;     /* Candidate, the best first */
  guint n_unrelated;      /* assemblies that have no joint in common with the query */
  GPtrArray *passed_over; /* char *: why an assembly could not be tried */
} Ranking;

#define RANKED(ranking, i) (&g_array_index ((ranking)->candidates, Candidate, i))

/* Blocks, and reads each assembly but the query's own file. A catalogue that is yet to be written is empty.
 * Fails when cancelled, or if the catalogue cannot be read. */
Ranking *ranking_new (const KinematicGraph *query, const char *catalog_path,
                      const double limits[N_THRESHOLDS], const Progress *progress, GCancellable *cancellable,
                      GError **error);
void ranking_free (Ranking *ranking);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Ranking, ranking_free)
