/* One solid as flat arrays, in its own frame and in millimetres. All indices are local to the shape. */
#pragma once

#include "core/geometry/carrier.h"

G_BEGIN_DECLS

#define NO_INDEX UINT32_MAX

typedef struct
{
  uint32_t first, count;
} Range;

/* sRGB, 0 to 1. An alpha of 0 means that the file gives no colour. */
typedef struct
{
  float red, green, blue, alpha;
} Colour;

/* Adjacent faces of the file that lie on one carrier are one face here. */
typedef struct
{
  Carrier carrier;
  Box box; /* holds the true surface, not only its mesh */
  Vec3 centroid;
  double area;
  Range loops;     /* none for a whole sphere or torus */
  Range vertices;  /* not shared with other faces */
  Range triangles; /* none if meshing failed */
  Colour colour;   /* only where it differs from the part's */
} Face;

typedef enum
{
  EDGE_CONVEX,
  EDGE_CONCAVE,
  EDGE_SMOOTH,
} Convexity;

/* A border between two different faces. Seams, degenerate edges and the splits of joined faces are gone. */
typedef struct
{
  /* Seen from outside and walking along the points, faces[0] is on the left and faces[1] on the right.
   * On the rim of an open shell, faces[1] is NO_INDEX. */
  uint32_t faces[2];
  /* Two or more, within TRIM_CHORD_ERROR and TRIM_CHORD_ANGLE. Edges that meet share their end point exactly.
   */
  Range points;
  Convexity convexity;
} Edge;

/* A closed chain of edges around a face, which lies on its left. The face walks an edge forwards if it is
 * that edge's faces[0], else backwards. Loops come in no particular order. */
typedef struct
{
  Range edges; /* of Shape.loop_edges */
} TrimLoop;

typedef struct
{
  Vec3 position;   /* on the true surface */
  float normal[3]; /* outward, unit, of the true surface */
  uint32_t face;
} Vertex;

/* Anticlockwise seen from outside. */
typedef struct
{
  uint32_t vertices[3];
} Triangle;

/* A piece of an edge as it lies on the mesh, for drawing. */
typedef struct
{
  uint32_t vertices[2];
  uint32_t edge;
} Segment;

typedef struct
{
  const Face *faces;
  const Edge *edges;
  const TrimLoop *loops;
  const uint32_t *loop_edges;
  const Vec3 *points;
  const Vertex *vertices;
  const Triangle *triangles;
  const Segment *segments;
  uint32_t n_faces, n_edges, n_loops, n_loop_edges, n_points, n_vertices, n_triangles, n_segments;
  Box box;
  Vec3 centroid;
  double volume;
} Shape;

static inline Vec3
vertex_normal (const Vertex *vertex)
{
  return vec3 (vertex->normal[0], vertex->normal[1], vertex->normal[2]);
}

static inline double
shape_area (const Shape *shape)
{
  double area = 0;

  for (uint32_t i = 0; i < shape->n_faces; i++)
    area += shape->faces[i].area;
  return area;
}

static inline void
triangle_corners (const Shape *shape, uint32_t triangle, Vec3 corners[3])
{
  for (int i = 0; i < 3; i++)
    corners[i] = shape->vertices[shape->triangles[triangle].vertices[i]].position;
}

G_END_DECLS
