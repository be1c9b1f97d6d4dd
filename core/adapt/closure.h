/* Posing links so that their joints close. Private to core/adapt. */
#pragma once

#include "core/adapt/recipe.h"

/* A joint that is open by more than this has not closed. */
#define CLOSED_GAP 0.01

/* The planned joints that `wanted` leaves, with their frames where the steps that are `done` put them. The
 * caller owns the array of PlannedJoint. */
GArray *closure_joints (const AdaptPlan *plan, const bool *wanted, const bool *done);

/* Moves all links but `fixed` from `poses` until the joints close, and no further than needed. Gives the
 * widest gap that is left, in millimetres. `widest` (nullable) receives its joint. */
double closure_solve (const AdaptPlan *plan, const GArray *joints, uint32_t fixed, Placement *poses,
                      guint *widest);

/* Fills `poses`, one for each planned link, starting from the candidate's posture or from the query's. */
double closure_pose (const AdaptPlan *plan, const GArray *joints, bool as_query, Placement *poses,
                     guint *widest);

/* Whether the query's posture is the likelier to suit: it is the one in which new joints are known to close.
 */
bool closure_prefers_query (const GArray *joints);
