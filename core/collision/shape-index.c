#include "core/collision/shape-index.h"

/* Two segments that share their nearest point give distances that differ by rounding alone. */
#define SAME_SQUARED_DISTANCE (1 + 1e-9)

struct ShapeIndex
{
  const Shape *shape;
  Box *edge_boxes;
  BoxTree *triangles; /* built when first needed */
  double most_sag;    /* found with them */
};

ShapeIndex *
shape_index_new (const Shape *shape)
{
  ShapeIndex *index = g_new0 (ShapeIndex, 1);

  index->shape = shape;
  index->edge_boxes = g_new (Box, shape->n_edges);
  for (uint32_t i = 0; i < shape->n_edges; i++)
    {
      Range points = shape->edges[i].points;

      index->edge_boxes[i] = box_empty ();
      for (uint32_t k = 0; k < points.count; k++)
        index->edge_boxes[i] = box_add_point (index->edge_boxes[i], shape->points[points.first + k]);
    }
  return index;
}

void
shape_index_free (ShapeIndex *index)
{
  if (index == NULL)
    return;
  box_tree_free (index->triangles);
  g_free (index->edge_boxes);
  g_free (index);
}

static double
squared_distance_to_box (Box box, Vec3 point)
{
  Vec3 offset =
      vec3 (point.x - CLAMP (point.x, box.min.x, box.max.x), point.y - CLAMP (point.y, box.min.y, box.max.y),
            point.z - CLAMP (point.z, box.min.z, box.max.z));
  return vec3_dot (offset, offset);
}

typedef struct
{
  double squared_distance;
  double side; /* positive on the face's side of the segment */
  Vec3 tangent;
} NearestBorder;

static void
approach_edge (const Shape *shape, const Edge *edge, uint32_t face, Vec3 point, Vec3 normal,
               NearestBorder *nearest)
{
  const Vec3 *points = shape->points + edge->points.first;

  for (uint32_t i = 0; i + 1 < edge->points.count; i++)
    {
      Vec3 along = vec3_sub (points[i + 1], points[i]), offset = vec3_sub (point, points[i]);
      double squared_length = vec3_dot (along, along), reached = vec3_dot (offset, along);

      if (squared_length == 0)
        continue;
      offset = vec3_step (offset, along, -CLAMP (reached, 0, squared_length) / squared_length);

      double squared = vec3_dot (offset, offset);
      if (squared > nearest->squared_distance * SAME_SQUARED_DISTANCE)
        continue;

      /* At a corner, the segment whose line is further from the point tells the side. */
      Vec3 tangent = vec3_normalize (edge->faces[0] == face ? along : vec3_negate (along));
      double side = vec3_dot (vec3_cross (normal, tangent), offset);
      if (squared * SAME_SQUARED_DISTANCE < nearest->squared_distance || fabs (side) > fabs (nearest->side))
        *nearest = (NearestBorder){ squared, side, tangent };
    }
}

double
shape_index_trim_depth (const ShapeIndex *index, uint32_t face, Vec3 point, Vec3 normal, Vec3 sight)
{
  const Shape *shape = index->shape;
  Range loops = shape->faces[face].loops;
  NearestBorder nearest = { .squared_distance = INFINITY };

  for (uint32_t i = 0; i < loops.count; i++)
    {
      Range edges = shape->loops[loops.first + i].edges;

      for (uint32_t k = 0; k < edges.count; k++)
        {
          uint32_t edge = shape->loop_edges[edges.first + k];
          if (squared_distance_to_box (index->edge_boxes[edge], point)
              <= nearest.squared_distance * SAME_SQUARED_DISTANCE)
            approach_edge (shape, &shape->edges[edge], face, point, normal, &nearest);
        }
    }
  if (isinf (nearest.squared_distance))
    return INFINITY;

  double foreshortening = fabs (vec3_dot (normal, sight)) / vec3_length (vec3_cross (nearest.tangent, sight));
  return copysign (sqrt (nearest.squared_distance) * fmin (foreshortening, 1), nearest.side);
}

double
triangle_sag (const Shape *shape, uint32_t triangle)
{
  const uint32_t *corners = shape->triangles[triangle].vertices;
  double bend = 0;

  for (int i = 0; i < 3; i++)
    {
      const Vertex *from = &shape->vertices[corners[i]], *to = &shape->vertices[corners[(i + 1) % 3]];
      bend = fmax (bend, fabs (vec3_dot (vec3_sub (vertex_normal (to), vertex_normal (from)),
                                         vec3_sub (to->position, from->position))));
    }
  /* An eighth at the middle of a side, and up to a sixth inside. */
  return bend / 6;
}

static BoxTree *
build_triangle_tree (const Shape *shape)
{
  g_autofree Box *boxes = g_new (Box, shape->n_triangles);

  for (uint32_t i = 0; i < shape->n_triangles; i++)
    {
      Vec3 corners[3];

      triangle_corners (shape, i, corners);
      boxes[i] = box_add_point (box_add_point ((Box){ corners[0], corners[0] }, corners[1]), corners[2]);
    }
  return box_tree_new (boxes, shape->n_triangles);
}

const BoxTree *
shape_index_tree (ShapeIndex *index)
{
  if (g_once_init_enter (&index->triangles))
    {
      for (uint32_t i = 0; i < index->shape->n_triangles; i++)
        index->most_sag = fmax (index->most_sag, triangle_sag (index->shape, i));
      g_once_init_leave (&index->triangles, build_triangle_tree (index->shape));
    }
  return index->triangles;
}

double
shape_index_most_sag (ShapeIndex *index)
{
  shape_index_tree (index);
  return index->most_sag;
}

void
shape_index_triangles (ShapeIndex *index, Box box, GArray *found)
{
  box_tree_query (shape_index_tree (index), box, found);
}
