/* Teeth round an axis, counted from the period of the outline, and the teeth of racks. */
#pragma once

#include "core/shape/lathe.h"

typedef enum
{
  TEETH_SPLINE, /* or the sides of a polygon */
  TEETH_SPUR,
  TEETH_BEVEL,
  TEETH_OTHER, /* helical, or a pulley's or a ratchet's */
} TeethKind;

typedef struct
{
  TeethKind kind;
  WallSide side;
  guint count;
  double depth;
  GArray *faces; /* of uint32_t: all but the turned ones */
} Teeth;

/* Teeth, for each ring of them: those outside, then those inside, and on each side the deepest first. */
GArray *teeth_find (const Lathe *lathe);

/* For each row of a rack's flanks that look the same way, their faces (GArray of uint32_t). Faces with
 * `passed_over` set are no flanks. */
GPtrArray *racks_find (const Survey *survey, const bool *passed_over);
