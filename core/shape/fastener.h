/* Telling screws and nuts from other parts. */
#pragma once

#include "core/model/model.h"
#include "core/shape/axis.h"

typedef struct
{
  bool has_shank; /* or a bore: a cylinder about the main axis, with the centroid near its middle */
  bool has_drive; /* and it is shaped like a screw or a nut, with flats or a recess to turn it by */
  Axis axis;
} FastenerShape;

FastenerShape fastener_shape (const Shape *shape);

/* The shape must have a shank. Then the name decides, and where that says nothing, the drive. */
bool fastener_fits (const FastenerShape *shape, const char *name);

/* Both of those, for a single part. */
bool part_is_fastener (const Model *model, uint32_t part);

/* Whether parts reach equally far all round from an axis in the world, as a pin, a washer or a hexagon does.
 */
bool parts_are_round (const Model *model, const uint32_t *parts, guint count, Axis axis);
