/* Telling whether two shapes are the same, or mirror images, from a record small enough to store: the kind,
 * area, centre, spread, axis and hand of every face. */
#pragma once

#include "core/model/shape.h"

G_BEGIN_DECLS

typedef enum
{
  DUPLICATE_NONE,
  DUPLICATE_MIRRORED, /* only a reflection takes one to the other */
  DUPLICATE_EXACT,    /* a rigid motion does, as it does for the mirror image of a symmetric part */
} Duplicate;

/* The bytes mean the same on any machine. */
GBytes *fingerprint_of_shape (const Shape *shape);

/* Bytes that are no fingerprint are the duplicate of nothing. */
Duplicate fingerprint_compare (GBytes *a, GBytes *b);

typedef struct
{
  double area;
  Vec3 centre; /* from the centre of mass */
} FaceCentre;

/* The faces that a fingerprint records. The caller frees the array. */
FaceCentre *fingerprint_list_faces (GBytes *fingerprint, size_t *count);

/* False if shapes with these volumes cannot be duplicates. */
bool fingerprint_volumes_agree (double a, double b);

/* As written in JSON: "none", "mirrored" or "exact". */
const char *duplicate_name (Duplicate duplicate);

G_END_DECLS
