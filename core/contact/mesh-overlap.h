/* Where the meshes of two faces lie over each other. Private to core/contact. */
#pragma once

#include "core/contact/mating.h"
#include "core/geometry/polygon.h"

/* The part of one triangle of `a` that one triangle of `b` covers. */
typedef struct
{
  Vec3 corners[6];
  int n_corners;
  double area;
  Vec3 point;   /* its centroid, lifted to the true surface */
  Vec3 normal;  /* of a */
  double gap;   /* between the true surfaces, as well as the meshes tell it */
  double doubt; /* how wrong that gap may be */
  double tilt;  /* between the true surfaces, in radians */
} Piece;

/* The pieces (Piece) where the faces oppose each other and may be within `reach`. The caller owns the array.
 */
GArray *mesh_overlap (const PlacedFace *a, const PlacedFace *b, double reach);

/* An area contact from the meshes alone, for carriers that are already known to coincide. */
Solver meshes_mate;
