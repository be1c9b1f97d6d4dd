/* A face in some frame, and questions about its trim. */
#pragma once

#include "core/geometry/interval.h"
#include "core/model/model.h"

typedef struct
{
  const Shape *shape;
  const Face *face;
  uint32_t index;
  Placement placement;
  Carrier carrier; /* placed */
} PlacedFace;

PlacedFace placed_face (const Shape *shape, uint32_t index, const Placement *placement);
PlacedFace placed_face_in_world (const Model *model, FaceRef ref);

/* The edges around a face, loop by loop. */
typedef struct
{
  const Shape *shape;
  uint32_t loop, end_loop, at;
} EdgeWalk;

EdgeWalk edge_walk (const Shape *shape, uint32_t face);

/* NULL after the last. */
const Edge *edge_walk_next (EdgeWalk *walk);

/* The outward normal near `point`; for a freeform face, that of its nearest vertex. */
Vec3 placed_face_normal (const PlacedFace *face, Vec3 point);

/* Whether the point of the carrier nearest to `point` lies inside the trim, by more than TRIM_MARGIN. */
bool placed_face_holds (const PlacedFace *face, Vec3 point);

/* The range of dot (p, direction) over the face. */
Interval placed_face_extent (const PlacedFace *face, Vec3 direction);

/* A point of the face, near its middle. */
Vec3 placed_face_anchor (const PlacedFace *face);

/* The vertex of its mesh that is nearest to `point`, or `point` if it has no mesh. */
Vec3 placed_face_nearest_vertex (const PlacedFace *face, Vec3 point);
