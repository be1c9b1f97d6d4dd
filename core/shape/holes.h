/* Round holes: all that is bored about one axis. */
#pragma once

#include "core/shape/survey.h"

typedef struct
{
  Axis axis;       /* its origin is the middle of the hole */
  GArray *faces;   /* of uint32_t: walls, floors, countersinks and threads */
  Interval radius; /* of its cylinders */
  double volume;
  bool shaped; /* with a thread, a recess or a taper */
  bool ring;   /* not a hole, but a round groove with a core left standing */
} Hole;

/* A hollow cylinder, whether or not it goes all the way round. */
static inline bool
carrier_is_hole_wall (const Carrier *carrier)
{
  return carrier->kind == CARRIER_CYLINDER && carrier->hollow;
}

/* Whether a wall leads to a floor that closes its axis. It needs no survey. */
bool hole_is_blind (const Shape *shape, uint32_t wall);

/* Sets the survey's `holes`, and the `hole` of each face. */
void holes_find (Survey *survey);

static inline const Hole *
survey_hole (const Survey *survey, guint index)
{
  return &g_array_index (survey->holes, Hole, index);
}
