#include "ui/render/model-mesh.h"

#include "ui/render/layer-private.h"
#include "ui/render/programs.h"

#define UPLOAD_MICROSECONDS 20000

/* A part takes four texels: three rows of its placement, and whether it is shown. See common.glsl. */
#define PARTS_PER_ROW 512
#define FLOATS_PER_PART 16

/* Half widths in pixels. Edges between tangent faces are finer, as on a drawing. */
#define SHARP_EDGE 0.55F
#define SMOOTH_EDGE 0.25F

static const float opacities[] = {
  [EMPHASIS_SOLID] = 1,
  [EMPHASIS_GHOST] = 0.2F,
  [EMPHASIS_FAINT] = 0.04F,
};

typedef struct
{
  float position[3], normal[3];
  uint32_t face;
  uint8_t colour[4];
} FaceVertex;

typedef struct
{
  float position[3], other_end[3], corner[2];
} EdgeVertex;

typedef struct
{
  GLuint array, buffers[2];
  uint32_t n_triangles;
} Geometry;

/* A shape at one detail. All but the full one are made when first drawn. */
typedef struct
{
  Geometry faces, edges;
} Level;

struct ModelMesh
{
  Model *model;
  Level (*levels)[N_DETAILS];
  uint32_t n_uploaded;
  GLuint places;
  Batch solids, ghosts;
  guint revision;
};

static void
store (float floats[3], Vec3 v)
{
  floats[0] = (float) v.x;
  floats[1] = (float) v.y;
  floats[2] = (float) v.z;
}

static void
geometry_fill (Geometry *geometry, const void *vertices, size_t vertex_bytes, const void *indices,
               size_t index_bytes)
{
  glGenVertexArrays (1, &geometry->array);
  glGenBuffers (2, geometry->buffers);
  glBindVertexArray (geometry->array);
  glBindBuffer (GL_ARRAY_BUFFER, geometry->buffers[0]);
  glBufferData (GL_ARRAY_BUFFER, (GLsizeiptr) vertex_bytes, vertices, GL_STATIC_DRAW);
  glBindBuffer (GL_ELEMENT_ARRAY_BUFFER, geometry->buffers[1]);
  glBufferData (GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr) index_bytes, indices, GL_STATIC_DRAW);
  geometry->n_triangles = (uint32_t) (index_bytes / sizeof (Triangle));
}

static void
geometry_delete (Geometry *geometry)
{
  glDeleteVertexArrays (1, &geometry->array);
  glDeleteBuffers (2, geometry->buffers);
}

/* `points` stand for the shape's vertices. In full, the triangles keep their places, so that faces can be
 * drawn alone; else only those that still have an area are kept, with the vertices that they use. */
static void
upload_faces (Geometry *geometry, const Shape *shape, const Vec3 *points, bool full)
{
  g_autofree FaceVertex *vertices = g_new (FaceVertex, shape->n_vertices);
  g_autofree uint32_t *numbers = g_new0 (uint32_t, shape->n_vertices); /* from 1 */
  g_autofree uint32_t *indices = g_new (uint32_t, 3 * (size_t) shape->n_triangles);
  uint32_t n_vertices = 0;
  size_t n_indices = 0;

  for (uint32_t t = 0; t < shape->n_triangles; t++)
    {
      const uint32_t *corners = shape->triangles[t].vertices;

      if (!full
          && !points_span_triangle (
              (const Vec3[]){ points[corners[0]], points[corners[1]], points[corners[2]] }))
        continue;
      for (int k = 0; k < 3; k++)
        {
          const Vertex *vertex = &shape->vertices[corners[k]];

          if (numbers[corners[k]] == 0)
            {
              store (vertices[n_vertices].position, points[corners[k]]);
              store (vertices[n_vertices].normal, vertex_normal (vertex));
              vertices[n_vertices].face = vertex->face;
              colour_pack (shape->faces[vertex->face].colour, vertices[n_vertices].colour);
              numbers[corners[k]] = ++n_vertices;
            }
          indices[n_indices++] = numbers[corners[k]] - 1;
        }
    }
  geometry_fill (geometry, vertices, n_vertices * sizeof *vertices, indices, n_indices * sizeof *indices);
  attribute_floats (ATTRIBUTE_POSITION, 3, sizeof *vertices, offsetof (FaceVertex, position));
  attribute_floats (ATTRIBUTE_DIRECTION, 3, sizeof *vertices, offsetof (FaceVertex, normal));
  attribute_index (ATTRIBUTE_ITEM, sizeof *vertices, offsetof (FaceVertex, face));
  attribute_colour (ATTRIBUTE_EXTRA, sizeof *vertices, offsetof (FaceVertex, colour));
}

/* Core GL has no wide lines, so each segment is a strip that the vertex shader widens. */
static void
upload_edges (Geometry *geometry, const Shape *shape, const Vec3 *points)
{
  static const uint32_t strip[] = { 0, 1, 2, 0, 2, 3 };
  g_autofree EdgeVertex *vertices = g_new0 (EdgeVertex, 4 * (size_t) shape->n_segments);
  g_autofree uint32_t *indices = g_new (uint32_t, 6 * (size_t) shape->n_segments);
  size_t count = 0;

  for (uint32_t i = 0; i < shape->n_segments; i++)
    {
      const Segment *segment = &shape->segments[i];
      float half = shape->edges[segment->edge].convexity == EDGE_SMOOTH ? SMOOTH_EDGE : SHARP_EDGE;

      if (!points_differ (points[segment->vertices[0]], points[segment->vertices[1]]))
        continue;
      for (int k = 0; k < 4; k++)
        {
          EdgeVertex *vertex = &vertices[4 * count + k];
          store (vertex->position, points[segment->vertices[k / 2]]);
          store (vertex->other_end, points[segment->vertices[1 - k / 2]]);
          vertex->corner[1] = k % 2 == 0 ? half : -half;
        }
      for (int k = 0; k < 6; k++)
        indices[6 * count + k] = (uint32_t) (4 * count) + strip[k];
      count++;
    }
  geometry_fill (geometry, vertices, 4 * count * sizeof *vertices, indices, 6 * count * sizeof *indices);
  attribute_floats (ATTRIBUTE_POSITION, 3, sizeof *vertices, offsetof (EdgeVertex, position));
  attribute_floats (ATTRIBUTE_DIRECTION, 3, sizeof *vertices, offsetof (EdgeVertex, other_end));
  attribute_floats (ATTRIBUTE_EXTRA, 2, sizeof *vertices, offsetof (EdgeVertex, corner));
}

static void
upload_level (Level *level, const Shape *shape, Detail detail)
{
  g_autofree Vec3 *points = g_new (Vec3, shape->n_vertices);

  for (uint32_t i = 0; i < shape->n_vertices; i++)
    points[i] = vec3_sub (shape->vertices[i].position, box_centre (shape->box));
  if (detail != DETAIL_FULL)
    coarsen_points (points, shape->n_vertices, box_diagonal (shape->box), detail);
  upload_faces (&level->faces, shape, points, detail == DETAIL_FULL);
  upload_edges (&level->edges, shape, points);
}

ModelMesh *
model_mesh_new (const Model *model)
{
  ModelMesh *mesh = g_new0 (ModelMesh, 1);

  mesh->model = model_ref (model);
  mesh->levels = g_malloc0_n (model->n_shapes, sizeof *mesh->levels);
  glGenTextures (1, &mesh->places);
  return mesh;
}

void
model_mesh_free (ModelMesh *mesh)
{
  for (uint32_t i = 0; i < mesh->n_uploaded; i++)
    for (Detail detail = 0; detail < N_DETAILS; detail++)
      {
        geometry_delete (&mesh->levels[i][detail].faces);
        geometry_delete (&mesh->levels[i][detail].edges);
      }
  glDeleteTextures (1, &mesh->places);
  batch_clear (&mesh->solids);
  batch_clear (&mesh->ghosts);
  model_unref (mesh->model);
  g_free (mesh->levels);
  g_free (mesh);
}

const Model *
model_mesh_model (const ModelMesh *mesh)
{
  return mesh->model;
}

bool
model_mesh_is_complete (const ModelMesh *mesh)
{
  return mesh->n_uploaded == mesh->model->n_shapes;
}

bool
model_mesh_upload_some (ModelMesh *mesh)
{
  gint64 deadline = g_get_monotonic_time () + UPLOAD_MICROSECONDS;

  if (model_mesh_is_complete (mesh))
    return false;
  do
    {
      uint32_t shape = mesh->n_uploaded++;
      upload_level (&mesh->levels[shape][DETAIL_FULL], &mesh->model->shapes[shape], DETAIL_FULL);
    }
  while (!model_mesh_is_complete (mesh) && g_get_monotonic_time () < deadline);
  return true;
}

static void
store_place (float *place, const Placement *placement, Vec3 origin, bool shown)
{
  for (int row = 0; row < 3; row++, place += 4)
    {
      store (place,
             vec3 (vec3_at (placement->x, row), vec3_at (placement->y, row), vec3_at (placement->z, row)));
      place[3] = (float) vec3_at (origin, row);
    }
  place[0] = shown;
}

/* Everything is relative to the model's middle, so floats suffice however far away the world's origin is. */
static void
upload_places (const Model *model, const ShownPart *parts)
{
  size_t rows = model->n_parts / PARTS_PER_ROW + 1;
  g_autofree float *places = g_new0 (float, rows *PARTS_PER_ROW *FLOATS_PER_PART);
  Placement identity = placement_identity ();

  for (uint32_t i = 0; i < model->n_parts; i++)
    {
      Vec3 middle = placement_point (&parts[i].placement, box_centre (model_shape (model, i)->box));
      store_place (&places[(size_t) i * FLOATS_PER_PART], &parts[i].placement,
                   vec3_sub (middle, box_centre (model->box)), parts[i].emphasis != EMPHASIS_HIDDEN);
    }
  store_place (&places[(size_t) model->n_parts * FLOATS_PER_PART], &identity, identity.origin, true);
  glTexImage2D (GL_TEXTURE_2D, 0, GL_RGBA32F, PARTS_PER_ROW * FLOATS_PER_PART / 4, (GLsizei) rows, 0, GL_RGBA,
                GL_FLOAT, places);
  glTexParameteri (GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri (GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

void
model_mesh_follow (ModelMesh *mesh, Scene *scene)
{
  glBindTexture (GL_TEXTURE_2D, mesh->places);
  if (mesh->revision == scene_revision (scene))
    return;

  const ShownPart *parts = scene_parts (scene);
  g_autoptr (GArray) solids = g_array_new (FALSE, FALSE, sizeof (Instance));
  g_autoptr (GArray) ghosts = g_array_new (FALSE, FALSE, sizeof (Instance));
  for (uint32_t i = 0; i < mesh->model->n_parts; i++)
    {
      Instance instance = { mesh->model->parts[i].shape, NO_INDEX,
                            parts[i].recoloured ? i | INSTANCE_RECOLOURED : i };
      Colour colour = parts[i].colour;

      if (parts[i].emphasis == EMPHASIS_HIDDEN)
        continue;
      colour.alpha = opacities[parts[i].emphasis];
      colour_pack (colour, instance.colour);
      g_array_append_val (parts[i].emphasis == EMPHASIS_SOLID ? solids : ghosts, instance);
    }
  batch_fill (&mesh->solids, solids);
  batch_fill (&mesh->ghosts, ghosts);
  upload_places (mesh->model, parts);
  mesh->revision = scene_revision (scene);
}

Batch *
model_mesh_solids (ModelMesh *mesh)
{
  return &mesh->solids;
}

Batch *
model_mesh_ghosts (ModelMesh *mesh)
{
  return &mesh->ghosts;
}

static void
draw_runs (ModelMesh *mesh, const Batch *batch, bool edges)
{
  for (guint i = 0; i < batch->runs->len; i++)
    {
      const Run *run = &g_array_index (batch->runs, Run, i);
      const Shape *shape = &mesh->model->shapes[run->shape];
      Detail detail = run->face == NO_INDEX ? run->detail : DETAIL_FULL;
      Level *level = &mesh->levels[run->shape][detail];
      const Geometry *geometry = edges ? &level->edges : &level->faces;

      if (run->shape >= mesh->n_uploaded || (edges && !run->edges))
        continue;
      if (geometry->array == 0)
        upload_level (level, shape, detail);
      glBindVertexArray (geometry->array);
      batch_draw_triangles (batch, run,
                            run->face == NO_INDEX ? (Range){ 0, geometry->n_triangles }
                                                  : shape->faces[run->face].triangles);
    }
}

void
model_mesh_draw_faces (ModelMesh *mesh, const Batch *batch)
{
  draw_runs (mesh, batch, false);
}

void
model_mesh_draw_edges (ModelMesh *mesh, const Batch *batch)
{
  draw_runs (mesh, batch, true);
}
