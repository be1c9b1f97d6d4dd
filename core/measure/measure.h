/* What the measuring tool tells of one face or two, where the file has them.
 *
 * A mesh is too coarse to measure on. It only tells roughly where two faces come nearest, and projecting to
 * and fro between the true faces settles the place (least-distance.h). */
#pragma once

#include "core/feature/definition/measure.h"

typedef enum
{
  MEASURE_DIAMETER,
  MEASURE_RING_DIAMETER, /* of a torus's centre circle */
  MEASURE_TUBE_RADIUS,
  MEASURE_CONE_ANGLE, /* from side to side */
  MEASURE_AREA,
  MEASURE_PLANE_TO_PLANE,
  MEASURE_AXIS_TO_PLANE,
  MEASURE_AXIS_TO_AXIS,
  MEASURE_CENTRE_TO_PLANE,
  MEASURE_CENTRE_TO_AXIS,
  MEASURE_CENTRE_TO_CENTRE,
  MEASURE_ANGLE,
  MEASURE_LEAST_DISTANCE,
  N_MEASURE_KINDS
} MeasureKind;

typedef struct
{
  MeasureKind kind;
  Dimension dimension; /* an area is in square millimetres, and marks a point of the face */
} Measurement;

/* Translated. */
const char *measure_kind_label (MeasureKind kind);

/* Each gives every Measurement that applies, in an array that the caller owns. */
GArray *measure_face (const Model *model, FaceRef face);

/* Blocks: the least distance of two finely meshed faces takes a moment. It is left out if cancelled. */
GArray *measure_faces (const Model *model, FaceRef a, FaceRef b, GCancellable *cancellable);
