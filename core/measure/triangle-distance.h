/* The nearest points of segments and triangles. */
#pragma once

#include "core/geometry/vec3.h"

/* How far from `from` to `to`, from 0 to 1. */
double segment_nearest_share (Vec3 from, Vec3 to, Vec3 point);
Vec3 triangle_nearest_point (const Vec3 corners[3], Vec3 point);

/* Returns the distance, and gives a point of each. */
double triangles_nearest_points (const Vec3 a[3], const Vec3 b[3], Vec3 ends[2]);
