#include "core/contact/mesh-overlap.h"

#include "core/geometry/box-tree.h"
#include "core/geometry/triangle.h"

/* Triangles that oppose each other less than this (45 degrees) belong to different sides of a face. */
#define LEAST_OPPOSITION 0.7

/* The share of a triangle's bulge by which the quadratic estimate of it may be wrong. */
#define BULGE_DOUBT 0.35

typedef struct
{
  Vec3 corners[3], normals[3];
  Vec3 normal;
  Box box;
  double bulge; /* the most that the true surface stands off */
} Facet;

static Facet
make_facet (const PlacedFace *face, uint32_t index)
{
  const Triangle *triangle = &face->shape->triangles[face->face->triangles.first + index];
  Facet facet = { .box = box_empty () };

  for (int i = 0; i < 3; i++)
    {
      const Vertex *vertex = &face->shape->vertices[triangle->vertices[i]];
      facet.corners[i] = placement_point (&face->placement, vertex->position);
      facet.normals[i] = placement_direction (&face->placement, vertex_normal (vertex));
      facet.box = box_add_point (facet.box, facet.corners[i]);
    }
  for (int i = 0; i < 3; i++)
    {
      int next = (i + 1) % 3;
      Vec3 side = vec3_sub (facet.corners[next], facet.corners[i]);
      facet.bulge =
          fmax (facet.bulge, fabs (vec3_dot (side, vec3_sub (facet.normals[next], facet.normals[i]))) / 6);
    }
  facet.normal = triangle_normal (facet.corners);
  facet.box = box_grow (facet.box, facet.bulge);
  return facet;
}

/* Those of `face` that come within `reach` of the box of `other`. */
static GArray *
facets_near (const PlacedFace *face, const PlacedFace *other, double reach)
{
  Box window = box_grow (placement_box (&other->placement, other->face->box), reach);
  GArray *facets = g_array_new (FALSE, FALSE, sizeof (Facet));

  for (uint32_t i = 0; i < face->face->triangles.count; i++)
    {
      Facet facet = make_facet (face, i);
      if (box_overlaps (facet.box, window) && vec3_length (facet.normal) > 0)
        g_array_append_val (facets, facet);
    }
  return facets;
}

/* Phong tessellation with a factor of one half, which is exact to second order. Returns the true surface's
 * height over a point of the facet. */
static double
surface_over (const Facet *facet, Vec3 point, Vec3 *normal)
{
  double height = 0, total = 0;

  *normal = vec3 (0, 0, 0);
  for (int i = 0; i < 3; i++)
    {
      Vec3 next = vec3_sub (facet->corners[(i + 1) % 3], point),
           last = vec3_sub (facet->corners[(i + 2) % 3], point);
      double weight = fabs (vec3_dot (vec3_cross (next, last), facet->normal));
      height += weight * vec3_dot (vec3_sub (facet->corners[i], point), facet->normals[i]);
      *normal = vec3_step (*normal, facet->normals[i], weight);
      total += weight;
    }
  *normal = vec3_normalize (*normal);
  return total > 0 ? height / total / 2 : 0;
}

static void
flatten (const Facet *facet, const Placement *frame, Polygon *polygon)
{
  polygon->count = 3;
  for (int i = 0; i < 3; i++)
    {
      Vec3 offset = vec3_sub (facet->corners[i], frame->origin);
      polygon->corners[i] = (Vec2){ vec3_dot (offset, frame->x), vec3_dot (offset, frame->y) };
    }
}

/* `window` is `a`, flat in its own `frame`. */
static bool
cut_piece (const Facet *a, const Facet *b, const Placement *frame, const Polygon *window, Piece *piece)
{
  double opposition = -vec3_dot (a->normal, b->normal);
  if (opposition < LEAST_OPPOSITION)
    return false;

  Polygon subject, common;
  flatten (b, frame, &subject);
  if (!polygon_clip (&subject, window, &common))
    return false;
  piece->area = fabs (polygon_area (&common));
  if (piece->area < 1e-9)
    return false;

  Vec2 centroid = polygon_centroid (&common);
  Vec3 on_a = placement_point (frame, vec3 (centroid.u, centroid.v, 0)), other_normal;
  double apart = vec3_dot (vec3_sub (on_a, b->corners[0]), b->normal) / opposition;
  double height = surface_over (a, on_a, &piece->normal);

  piece->gap = apart - height - surface_over (b, vec3_step (on_a, a->normal, apart), &other_normal);
  piece->doubt = BULGE_DOUBT * (a->bulge + b->bulge);
  piece->tilt = vec3_angle (piece->normal, vec3_negate (other_normal));
  piece->point = vec3_step (on_a, a->normal, height);
  piece->n_corners = MIN (common.count, (int) G_N_ELEMENTS (piece->corners));
  for (int i = 0; i < piece->n_corners; i++)
    piece->corners[i] = placement_point (frame, vec3 (common.corners[i].u, common.corners[i].v, 0));
  return true;
}

static BoxTree *
tree_of_facets (const GArray *facets)
{
  g_autofree Box *boxes = g_new (Box, facets->len + 1);

  for (guint i = 0; i < facets->len; i++)
    boxes[i] = g_array_index (facets, Facet, i).box;
  return box_tree_new (boxes, facets->len);
}

GArray *
mesh_overlap (const PlacedFace *a, const PlacedFace *b, double reach)
{
  GArray *pieces = g_array_new (FALSE, FALSE, sizeof (Piece));
  g_autoptr (GArray) facets = facets_near (a, b, reach + GAP_SLACK);

  if (facets->len == 0)
    return pieces;

  g_autoptr (GArray) others = facets_near (b, a, reach + GAP_SLACK);
  g_autoptr (BoxTree) tree = tree_of_facets (others);
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  for (guint i = 0; i < facets->len; i++)
    {
      const Facet *facet = &g_array_index (facets, Facet, i);
      Placement frame = placement_from_axes (facet->corners[0], facet->normal,
                                             vec3_sub (facet->corners[1], facet->corners[0]));

      Polygon window;

      flatten (facet, &frame, &window);
      box_tree_query (tree, box_grow (facet->box, reach + GAP_SLACK), found);
      for (guint k = 0; k < found->len; k++)
        {
          Piece piece;
          if (cut_piece (facet, &g_array_index (others, Facet, g_array_index (found, uint32_t, k)), &frame,
                         &window, &piece)
              && gap_closes (piece.gap, reach + 3 * piece.doubt))
            g_array_append_val (pieces, piece);
        }
    }
  return pieces;
}
