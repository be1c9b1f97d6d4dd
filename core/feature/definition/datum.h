/* A face as a plane, an axis or a point: what constraints and parameters are measured between. Private to
 * core/feature. */
#pragma once

#include "core/contact/placed-face.h"
#include "core/feature/definition/measure.h"
#include "core/geometry/direction.h"

typedef enum
{
  DATUM_PLANE,
  DATUM_AXIS,
  DATUM_POINT,
  DATUM_NONE, /* a freeform face */
} DatumKind;

typedef struct
{
  DatumKind kind;
  Vec3 point;     /* level with the middle of the face */
  Vec3 direction; /* a plane's outward normal, or the axis */
  Carrier carrier;
  FaceRef face;
} Datum;

/* A subject's faces, reduced. */
typedef struct
{
  const Subject *subject;
  Datum at[MOST_ITEM_FACES];
} Datums;

void datums_init (Datums *datums, const Subject *subject);
PlacedFace datums_face (const Datums *datums, int index);

/* Whether the first two are planes. */
bool datums_are_planes (const Datums *datums);

/* The first two, as the planes and lines that they are: from 0 to pi/2, or NAN if one has no direction. */
double datums_inclination (const Datums *datums);

/* The nearest points of the first two, if they are parallel or one is a point. */
bool datums_span (const Datums *datums, Vec3 *from, Vec3 *to);
