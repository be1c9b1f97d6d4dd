/* Whether a shape is turned, about which axis, and how it deviates from round. */
#pragma once

#include "core/shape/lathe.h"

typedef enum
{
  TURNED_ROUND,
  TURNED_HEXAGON_BAR,
  TURNED_POLYGON_BAR,
  TURNED_SYMMETRIC_SECTION,
  TURNED_OTHER_SECTION,
  TURNED_SEGMENT,
  TURNED_CURVED_AXIS,
  TURNED_PARALLEL_AXES,
  TURNED_CROSSING_AXES,
  N_TURNED_FORMS
} TurnedForm;

typedef struct
{
  bool turned; /* if not, the rest tells of the likeliest axis */
  TurnedForm form;
  GArray *faces; /* that make it round, or that deviate */
  Lathe *lathe;
  Vec3 middle;
  double length, diameter;
} Turning;

/* With `insist`, there is a lathe even if the shape is not turned; else it is then NULL. */
Turning turning_find (const Survey *survey, bool insist);
void turning_clear (Turning *turning);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Turning, turning_clear)
