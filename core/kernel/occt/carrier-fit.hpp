/* Recognises planes, cylinders, cones, spheres and tori from points and normals. */
#pragma once

#include "core/geometry/carrier.h"

#include <vector>

struct SurfacePoint
{
  Vec3 position, normal;
};

/* The simplest carrier that passes through all the points with their normals, or else a freeform one. */
Carrier fit_carrier (const std::vector<SurfacePoint> &points);

/* Sets what a surface alone does not tell: the outward side, the nappe of a cone, the sheet of a torus. */
void orient_carrier (Carrier &carrier, const SurfacePoint &point);
