/* Round holes: all that is bored about one axis. */
#pragma once

#include "core/opitz/axis.h"

typedef struct
{
  Axis axis;       /* its origin is the middle of the hole */
  GArray *faces;   /* of uint32_t: walls, floors, countersinks and threads */
  Interval radius; /* of its cylinders */
  double volume;
  bool shaped; /* with a thread, a recess or a taper */
  bool ring;   /* not a hole, but a round groove with a core left standing */
} Hole;

/* Sets the survey's `holes`, and the `hole` of each face. */
void holes_find (Survey *survey);

static inline const Hole *
survey_hole (const Survey *survey, guint index)
{
  return &g_array_index (survey->holes, Hole, index);
}
