/* A few numbers that two exports of one solid share, whatever its pose, and that two solids hardly do. */
#pragma once

#include "core/model/shape.h"

#include <glib.h>

/* Two exports of one solid agree on its volume to this share. */
#define SAME_VOLUME_SHARE 1e-3

typedef struct
{
  double volume;
  double area;   /* 0 if nothing but the volume is known */
  double spread; /* the root mean square distance of the faces' centres from the centroid */
  double hand;   /* has no unit. A mirror image has the opposite, so a symmetrical solid has 0. */
} Measures;

Measures measures_of_shape (const Shape *shape);

/* The same from what a catalogue keeps. `fingerprint` may be NULL. */
Measures measures_of_fingerprint (GBytes *fingerprint, double volume);

bool volumes_agree (double a, double b);

/* Whether they are of one solid, as far as both are known. */
bool measures_agree (const Measures *a, const Measures *b);

/* Whether one may be the other after an edit. A mirror image is another part, and no edit. */
bool measures_resemble (const Measures *a, const Measures *b);
