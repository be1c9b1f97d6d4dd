/* Telling screws and nuts from other parts. */
#pragma once

#include "core/model/model.h"

typedef struct
{
  bool has_axis;  /* it is turned about one axis, give or take flats and sockets */
  bool has_drive; /* and is shaped like a screw or a nut: flats or a recess to turn it by */
  Carrier axis;   /* in the shape's frame */
} FastenerShape;

FastenerShape fastener_shape (const Shape *shape);

/* 1 if the name is a screw's or a nut's, -1 if it is that of a part that only looks like one, else 0. */
int fastener_name (const char *name);

/* Whether parts reach equally far from an axis all round, as a pin, a washer or a hexagon does. */
bool parts_are_round (const Model *model, const uint32_t *parts, guint count, Vec3 point, Vec3 axis);
