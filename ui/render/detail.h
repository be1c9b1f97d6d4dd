/* Which parts a picture needs, and how finely. */
#pragma once

#include "ui/render/scene.h"

typedef enum
{
  DETAIL_ROUGH,
  DETAIL_COARSE,
  DETAIL_FAIR,
  DETAIL_FULL,
  N_DETAILS
} Detail;

/* How a part is seen: a Detail, with SIGHT_EDGES if it is large enough for them; or SIGHT_NONE. */
typedef uint8_t Sight;

#define SIGHT_EDGES N_DETAILS
#define SIGHT_NONE (2 * N_DETAILS)

/* In pixels: how far a contact's line or dot may stand out from its part. */
#define STROKE_REACH 8

/* One for each part. What is hidden, out of view or cut away is not seen. The caller frees the array. */
Sight *scene_sights (Scene *scene, const Camera *camera, int scale, bool draft);

/* Simplifies by clustering (Rossignac and Borrel, 1993): moves each point to the mean of those in its cell of
 * a grid, whose pitch suits a shape of this `size`. Triangles and segments that collapse can then be left
 * out. */
void coarsen_points (Vec3 *points, size_t count, double size, Detail detail);

static inline bool
points_differ (Vec3 a, Vec3 b)
{
  return a.x != b.x || a.y != b.y || a.z != b.z;
}

static inline bool
points_span_triangle (const Vec3 corners[3])
{
  return points_differ (corners[0], corners[1]) && points_differ (corners[1], corners[2])
         && points_differ (corners[2], corners[0]);
}
