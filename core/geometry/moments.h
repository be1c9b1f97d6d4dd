/* The second moments of triangles, integrated exactly, so that they do not depend on how a face is cut up. */
#pragma once

#include "core/geometry/vec3.h"

typedef struct
{
  double area;
  Vec3 first;          /* the integral of the position */
  double second[3][3]; /* of its products */
} Moments;

/* The corners should be measured from a point near them, or the sums lose their digits. */
void moments_add_triangle (Moments *moments, const Vec3 corners[3]);

/* The covariance about the centre, in mm². All zero where there is no area. */
void moments_covariance (const Moments *moments, double covariance[3][3]);
