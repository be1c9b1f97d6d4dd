#include "core/contact/placed-face.h"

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

static Vec3
to_shape (const PlacedFace *face, Vec3 point)
{
  Placement inverse = placement_inverse (&face->placement);
  return placement_point (&inverse, point);
}

Vec3
placed_face_normal (const PlacedFace *face, Vec3 point)
{
  return placement_direction (&face->placement,
                              trim_normal (face->shape, face->index, to_shape (face, point)));
}

bool
placed_face_holds (const PlacedFace *face, Vec3 point)
{
  return trim_holds (face->shape, face->index, to_shape (face, point));
}

Interval
placed_face_extent (const PlacedFace *face, Vec3 direction)
{
  Placement inverse = placement_inverse (&face->placement);
  Interval extent = trim_extent (face->shape, face->index, placement_direction (&inverse, direction));
  double shift = vec3_dot (face->placement.origin, direction);

  return (Interval){ shift + extent.low, shift + extent.high };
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
  const Vertex *vertex = trim_nearest_vertex (face->shape, face->index, to_shape (face, point));
  return vertex == NULL ? point : placement_point (&face->placement, vertex->position);
}
