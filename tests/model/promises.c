#include "tests/model/promises.h"

#include "core/geometry/tolerances.h"

/* How far a file's edges may be from its faces. */
#define SLACK 0.02

typedef struct
{
  GString *broken;
  const Shape *shape;
  const char *part;
} Audit;

static void
expect (const Audit *audit, bool holds, const char *promise, uint32_t index)
{
  g_autofree char *start = holds ? NULL : g_strdup_printf ("%s: %s", audit->part, promise);

  if (!holds && strstr (audit->broken->str, start) == NULL)
    g_string_append_printf (audit->broken, "%s %u\n", start, index);
}

static bool
box_holds (Box box, Vec3 point)
{
  return box_overlaps (box_grow (box, 1e-9), (Box){ point, point });
}

static Vec3
edge_point (const Shape *shape, const Edge *edge, uint32_t face, uint32_t step)
{
  return shape->points[edge->points.first + (edge->faces[0] == face ? step : edge->points.count - 1 - step)];
}

/* Half the integral of position × step round the loops is the face's area vector, by Stokes' theorem. */
static Vec3
audit_loops (const Audit *audit, uint32_t index, double *perimeter)
{
  const Shape *shape = audit->shape;
  const Face *face = &shape->faces[index];
  Vec3 area = { 0 };

  for (uint32_t i = 0; i < face->loops.count; i++)
    {
      Range edges = shape->loops[face->loops.first + i].edges;
      for (uint32_t j = 0; j < edges.count; j++)
        {
          const Edge *edge = &shape->edges[shape->loop_edges[edges.first + j]];
          const Edge *next = &shape->edges[shape->loop_edges[edges.first + (j + 1) % edges.count]];
          Vec3 end = edge_point (shape, edge, index, edge->points.count - 1);

          expect (audit, edge->faces[0] == index || edge->faces[1] == index, "a foreign edge is in face",
                  index);
          expect (audit, vec3_distance (end, edge_point (shape, next, index, 0)) == 0,
                  "a loop has a gap in face", index);
          for (uint32_t k = 1; k < edge->points.count; k++)
            {
              Vec3 from = edge_point (shape, edge, index, k - 1);
              Vec3 to = edge_point (shape, edge, index, k);
              area = vec3_step (area, vec3_cross (vec3_sub (from, face->centroid), vec3_sub (to, from)), 0.5);
              *perimeter += vec3_distance (from, to);
              expect (audit, box_holds (face->box, from), "an edge leaves the box of face", index);
              expect (audit,
                      face->carrier.kind == CARRIER_FREEFORM
                          || fabs (carrier_distance (&face->carrier, from)) < SLACK,
                      "an edge leaves the carrier of face", index);
            }
        }
    }
  return area;
}

static Vec3
audit_triangles (const Audit *audit, uint32_t index)
{
  const Face *face = &audit->shape->faces[index];
  Vec3 area = { 0 };
  double backward = 0;

  for (uint32_t i = 0; i < face->triangles.count; i++)
    {
      const uint32_t *corners = audit->shape->triangles[face->triangles.first + i].vertices;
      const Vertex *a = &audit->shape->vertices[corners[0]];
      const Vertex *b = &audit->shape->vertices[corners[1]];
      const Vertex *c = &audit->shape->vertices[corners[2]];
      Vec3 normal = vec3_cross (vec3_sub (b->position, a->position), vec3_sub (c->position, a->position));
      double span = fmax (vec3_angle (vertex_normal (a), vertex_normal (b)),
                          fmax (vec3_angle (vertex_normal (b), vertex_normal (c)),
                                vec3_angle (vertex_normal (c), vertex_normal (a))));

      area = vec3_step (area, normal, 0.5);
      backward += vec3_dot (normal, vertex_normal (a)) < 0 ? vec3_length (normal) / 2 : 0;
      expect (audit, face->carrier.kind == CARRIER_FREEFORM || span < radians (60),
              "a triangle is too wide in face", index);
    }
  expect (audit, face->triangles.count > 0, "there is no mesh in face", index);
  expect (audit, backward <= 0.01 * face->area, "triangles are clockwise in face", index);
  return area;
}

static void
audit_face (const Audit *audit, uint32_t index)
{
  const Face *face = &audit->shape->faces[index];
  double perimeter = 0;
  Vec3 by_loops = audit_loops (audit, index, &perimeter);
  Vec3 by_mesh = audit_triangles (audit, index);
  double mesh_error = perimeter * box_diagonal (face->box) * MESH_CHORD_ANGLE * MESH_CHORD_ANGLE / 16;

  expect (audit, vec3_distance (by_loops, by_mesh) <= mesh_error + 1e-6 * face->area,
          "the loops do not enclose face", index);
  for (uint32_t i = 0; i < face->vertices.count; i++)
    {
      const Vertex *vertex = &audit->shape->vertices[face->vertices.first + i];
      expect (audit, vertex->face == index, "a foreign vertex is in face", index);
      expect (audit, fabs (vec3_length (vertex_normal (vertex)) - 1) < 1e-5, "a normal is not a unit in face",
              index);
      expect (audit, box_holds (face->box, vertex->position), "a vertex leaves the box of face", index);
      expect (audit,
              face->carrier.kind == CARRIER_FREEFORM
                  || fabs (carrier_distance (&face->carrier, vertex->position)) < SLACK,
              "a vertex leaves the carrier of face", index);
    }
}

static void
audit_shape (const Audit *audit)
{
  const Shape *shape = audit->shape;
  uint32_t n_uses = 0;

  for (uint32_t i = 0; i < shape->n_faces; i++)
    audit_face (audit, i);
  for (uint32_t i = 0; i < shape->n_edges; i++)
    {
      const Edge *edge = &shape->edges[i];
      n_uses += edge->faces[1] == NO_INDEX ? 1 : 2;
      expect (audit, edge->faces[0] != edge->faces[1], "one face is on both sides of edge", i);
      expect (audit, edge->faces[1] != NO_INDEX || shape->volume == 0, "a solid has a rim at edge", i);
    }
  expect (audit, n_uses == shape->n_loop_edges, "the loops miss some of the uses of edges, which are",
          n_uses);
}

static void
audit_tree (const Model *model, GString *broken)
{
  g_autoptr (GHashTable) ids = g_hash_table_new (g_str_hash, g_str_equal);

  for (uint32_t i = 0; i < model->n_parts; i++)
    {
      const Part *part = &model->parts[i];
      const Placement *frame = &part->placement;
      Audit audit = { broken, NULL, part->id };

      expect (&audit, g_hash_table_add (ids, (gpointer) part->id), "the id is taken, in part", i);
      expect (&audit, model->nodes[part->node].part == i, "the node is another's, in part", i);
      expect (&audit,
              vec3_distance (vec3_cross (frame->x, frame->y), frame->z) < 1e-9
                  && fabs (vec3_length (frame->z) - 1) < 1e-9,
              "the placement is not rigid, in part", i);
      for (uint32_t node = part->node; node != NO_INDEX; node = model->nodes[node].parent)
        expect (&audit, i - model->nodes[node].parts.first < model->nodes[node].parts.count,
                "it is not among the parts of node", node);
    }
}

char *
promises_broken (const Model *model)
{
  GString *broken = g_string_new (NULL);
  g_autofree bool *audited = g_new0 (bool, model->n_shapes);

  audit_tree (model, broken);
  for (uint32_t i = 0; i < model->n_parts; i++)
    if (!audited[model->parts[i].shape])
      {
        audit_shape (&(Audit){ broken, model_shape (model, i), model->parts[i].id });
        audited[model->parts[i].shape] = true;
      }
  return g_string_free (broken, FALSE);
}
