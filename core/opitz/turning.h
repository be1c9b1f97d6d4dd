/* Whether a shape is turned, about which axis, and with what deviation. */
#pragma once

#include "core/opitz/lathe.h"

typedef struct
{
  bool turned;    /* if not, the rest tells of the likeliest axis, for a user who overrules the class */
  Fact deviation; /* NO_FACT for a round part */
  GArray *faces;  /* that make it round, or that deviate */
  Lathe *lathe;
  Vec3 middle;
  double length, diameter;
} Turning;

/* With `insist`, there is a lathe even if the shape is not turned; else it is then NULL. */
Turning turning_find (const Survey *survey, bool insist);
void turning_clear (Turning *turning);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Turning, turning_clear)
