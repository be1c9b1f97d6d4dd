/* Which links and joints of a candidate stand for which of a query: the largest connected subgraph that the
 * two have in common, and among those the one with the least layout distance (Pan, Gao and Chen,
 * section 4.2). */
#pragma once

#include "core/adapt/graph.h"

typedef enum
{
  THRESHOLD_SHAPE,       /* between two links' shape distributions, 0 to 1 */
  THRESHOLD_ORIENTATION, /* between the angles that a joint makes with the others on its links, in degrees */
  THRESHOLD_POSITION,    /* between two joints' GraphJoint.position */
  N_THRESHOLDS
} Threshold;

/* Indices of the graphs' links. */
typedef struct
{
  uint32_t query, candidate;
} LinkPair;

typedef struct
{
  double limits[N_THRESHOLDS];
  const LinkPair *pinned; /* these correspond, and no threshold applies to them or their joints */
  const LinkPair *forbidden;
  guint n_pinned, n_forbidden;
} CorrespondenceRules;

/* The paper's limits. */
#define CORRESPONDENCE_RULES_DEFAULT ((CorrespondenceRules){ { 0.3, 5, 0.1 } })

/* A pair that would be in a larger correspondence, but for a threshold. Pinning `links` lets it in. */
typedef struct
{
  Threshold threshold;
  double value, limit;
  LinkPair links;
  char *text; /* a translated sentence */
} Exclusion;

/* Immutable. It keeps its graphs alive. In the four maps, NO_INDEX is "none". */
typedef struct
{
  const KinematicGraph *query, *candidate;
  uint32_t *candidate_link, *candidate_joint; /* for each of the query's */
  uint32_t *query_link, *query_joint;         /* for each of the candidate's */
  guint n_links, n_joints;                    /* that correspond; with no joint, nothing is in common */
  double distance;                            /* of the layouts; 0 if they are the same */
  double score;       /* for ranking candidates: 1 for the query itself, 0 for nothing in common */
  bool is_exhaustive; /* false if the search was cut short, with the best found by then */
  GArray *exclusions; /* Exclusion */
  /* Shows the query in the candidate's frame, with `anchor`, the ground if it corresponds, on its partner. */
  Placement placement;
  uint32_t anchor;            /* a link of the query, or NO_INDEX */
  Placement *link_placements; /* for each link of the query: lays it on its partner */
} Correspondence;

/* Blocks, for a second at most. `rules` may be NULL. Fails when cancelled, or if the pins contradict each
 * other.
 */
Correspondence *correspondence_find (const KinematicGraph *query, const KinematicGraph *candidate,
                                     const CorrespondenceRules *rules, GCancellable *cancellable,
                                     GError **error);
Correspondence *correspondence_ref (const Correspondence *correspondence);
void correspondence_unref (Correspondence *correspondence);

/* If nothing is in common, translated sentences that name the files and say why; else NULL. The caller frees
 * them. */
char *correspondence_explain_nothing (const Correspondence *correspondence);

/* As written in JSON and options: "shape", "orientation", "position". */
const char *threshold_name (Threshold threshold);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Correspondence, correspondence_unref)
