/* The nearest points of triangles. */
#pragma once

#include "core/geometry/vec3.h"

#include <glib.h>

G_BEGIN_DECLS

Vec3 triangle_nearest_point (const Vec3 corners[3], Vec3 point);

/* Returns the distance, and gives a point of each. */
double triangles_nearest_points (const Vec3 a[3], const Vec3 b[3], Vec3 ends[2]);

G_END_DECLS
