#include "core/contact/placed-face.h"

#include "core/geometry/segment.h"
#include "core/geometry/tolerances.h"

PlacedFace
placed_face (const Shape *shape, uint32_t index, const Placement *placement)
{
  const Face *face = &shape->faces[index];
  return (PlacedFace){ shape, face, index, *placement, carrier_place (&face->carrier, placement) };
}

PlacedFace
placed_face_in_world (const Model *model, FaceRef ref)
{
  return placed_face (model_shape (model, ref.part), ref.face, &model->parts[ref.part].placement);
}

EdgeWalk
edge_walk (const Shape *shape, uint32_t face)
{
  Range loops = shape->faces[face].loops;
  return (EdgeWalk){ shape, loops.first, loops.first + loops.count, 0 };
}

const Edge *
edge_walk_next (EdgeWalk *walk)
{
  for (; walk->loop < walk->end_loop; walk->loop++, walk->at = 0)
    {
      Range edges = walk->shape->loops[walk->loop].edges;
      if (walk->at < edges.count)
        return &walk->shape->edges[walk->shape->loop_edges[edges.first + walk->at++]];
    }
  return NULL;
}

static Vec3
to_shape (const PlacedFace *face, Vec3 point)
{
  Placement inverse = placement_inverse (&face->placement);
  return placement_point (&inverse, point);
}

static const Vertex *
nearest_vertex (const PlacedFace *face, Vec3 local)
{
  const Vertex *vertices = face->shape->vertices + face->face->vertices.first, *nearest = NULL;
  double least = INFINITY;

  for (uint32_t i = 0; i < face->face->vertices.count; i++)
    {
      Vec3 offset = vec3_sub (vertices[i].position, local);
      if (vec3_dot (offset, offset) < least)
        {
          least = vec3_dot (offset, offset);
          nearest = &vertices[i];
        }
    }
  return nearest;
}

static Vec3
local_normal (const PlacedFace *face, Vec3 local)
{
  if (face->carrier.kind != CARRIER_FREEFORM)
    return carrier_normal (&face->face->carrier, local);

  const Vertex *vertex = nearest_vertex (face, local);
  return vertex == NULL ? vec3 (0, 0, 1) : vec3_normalize (vertex_normal (vertex));
}

Vec3
placed_face_normal (const PlacedFace *face, Vec3 point)
{
  return placement_direction (&face->placement, local_normal (face, to_shape (face, point)));
}

/* The nearest point of the boundary, and the way that the boundary runs there. */
typedef struct
{
  double distance;
  Vec3 point, along;
} Rim;

static void
approach_segment (Rim *rim, Vec3 point, Vec3 from, Vec3 to)
{
  Vec3 along = vec3_sub (to, from);

  if (vec3_dot (along, along) == 0)
    return;

  Vec3 foot = segment_nearest_point (from, to, point);
  double distance = vec3_distance (point, foot);

  /* At a corner both segments are nearest, and only their mean direction tells the side. */
  if (distance < rim->distance + 1e-9 && vec3_distance (foot, rim->point) < 1e-6)
    rim->along = vec3_add (rim->along, vec3_normalize (along));
  else if (distance < rim->distance)
    *rim = (Rim){ distance, foot, vec3_normalize (along) };
}

bool
placed_face_holds (const PlacedFace *face, Vec3 point)
{
  Vec3 local = to_shape (face, point);
  Rim rim = { INFINITY, { INFINITY, 0, 0 }, { 0, 0, 0 } };
  EdgeWalk walk = edge_walk (face->shape, face->index);

  if (face->carrier.kind != CARRIER_FREEFORM)
    {
      local = carrier_project (&face->face->carrier, local);
      if (!box_overlaps (box_grow (face->face->box, TRIM_MARGIN), (Box){ local, local }))
        return false;
    }
  for (const Edge *edge; (edge = edge_walk_next (&walk)) != NULL;)
    {
      const Vec3 *points = face->shape->points + edge->points.first;
      bool forwards = edge->faces[0] == face->index;
      for (uint32_t i = 1; i < edge->points.count; i++)
        approach_segment (&rim, local, points[forwards ? i - 1 : i], points[forwards ? i : i - 1]);
    }
  if (isinf (rim.distance))
    return true;

  Vec3 inwards = vec3_cross (local_normal (face, rim.point), rim.along);
  return rim.distance > TRIM_MARGIN && vec3_dot (vec3_sub (local, rim.point), inwards) > 0;
}

Interval
placed_face_extent (const PlacedFace *face, Vec3 direction)
{
  Placement inverse = placement_inverse (&face->placement);
  Vec3 local = placement_direction (&inverse, direction);
  double shift = vec3_dot (face->placement.origin, direction);
  Interval extent = INTERVAL_EMPTY;
  EdgeWalk walk = edge_walk (face->shape, face->index);

  for (const Edge *edge; (edge = edge_walk_next (&walk)) != NULL;)
    for (uint32_t i = 0; i < edge->points.count; i++)
      extent = interval_add (extent, shift + vec3_dot (face->shape->points[edge->points.first + i], local));
  /* Only planes and cylinders are sure to have their extremes on their boundary. */
  for (uint32_t i = 0; face->carrier.kind > CARRIER_CYLINDER && i < face->face->vertices.count; i++)
    extent = interval_add (
        extent, shift + vec3_dot (face->shape->vertices[face->face->vertices.first + i].position, local));
  return extent;
}

Vec3
placed_face_anchor (const PlacedFace *face)
{
  Vec3 centroid = placement_point (&face->placement, face->face->centroid);

  if (face->carrier.kind != CARRIER_FREEFORM && placed_face_holds (face, centroid))
    return carrier_project (&face->carrier, centroid);

  return placed_face_nearest_vertex (face, centroid);
}

Vec3
placed_face_nearest_vertex (const PlacedFace *face, Vec3 point)
{
  const Vertex *vertex = nearest_vertex (face, to_shape (face, point));
  return vertex == NULL ? point : placement_point (&face->placement, vertex->position);
}
