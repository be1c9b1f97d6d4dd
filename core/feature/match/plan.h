/* A definition made ready for the search. Private to core/feature. */
#pragma once

#include "core/feature/definition/algebra.h"

typedef struct
{
  const Definition *definition;
  Algebra *algebra;
  GArray *steps;     /* Item: the pairs, and the other faces that something ties down, in the order sought */
  GPtrArray *checks; /* for each face, a GArray of Item: the relations and constraints that name it */
  bool *loose;       /* for each face: only parameters name it */
  /* For each face: 0, or a number that it shares with the faces that may be one face of the model with it. A
   * joint's two shoulders are one face where they meet round its end. */
  uint32_t *shoulders;
  bool possible; /* false if the model has no contact for one of the pairs */
} Plan;

/* How many contacts there are of each pair of carriers. */
typedef struct
{
  guint counts[N_CARRIER_KINDS][N_CARRIER_KINDS][N_CONTACT_KINDS + 1];
} Census;

Census census_of (const Contacts *contacts);

bool face_is_paired (const Definition *definition, uint32_t face);

/* Fails if the algebra does not hold together. Borrows `definition`. */
Plan *plan_new (const Definition *definition, const Census *census, GError **error);
void plan_free (Plan *plan);

/* How many of the definition's conditions these values break. */
guint plan_count_broken (const Plan *plan, const double *values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Plan, plan_free)
