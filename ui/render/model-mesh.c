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
} Geometry;

typedef struct
{
  uint32_t shape, face;
  Range instances;
} Run;

struct ModelMesh
{
  Model *model;
  Geometry *faces, *edges;
  uint32_t n_uploaded;
  GLuint places;
  Batch solids, ghosts;
  guint revision;
};

void
attribute_floats (GLuint attribute, int count, size_t stride, size_t offset)
{
  glEnableVertexAttribArray (attribute);
  glVertexAttribPointer (attribute, count, GL_FLOAT, GL_FALSE, (GLsizei) stride, GSIZE_TO_POINTER (offset));
}

void
attribute_index (GLuint attribute, size_t stride, size_t offset)
{
  glEnableVertexAttribArray (attribute);
  glVertexAttribIPointer (attribute, 1, GL_UNSIGNED_INT, (GLsizei) stride, GSIZE_TO_POINTER (offset));
}

void
attribute_colour (GLuint attribute, size_t stride, size_t offset)
{
  glEnableVertexAttribArray (attribute);
  glVertexAttribPointer (attribute, 4, GL_UNSIGNED_BYTE, GL_TRUE, (GLsizei) stride,
                         GSIZE_TO_POINTER (offset));
}

static int
compare_instances (gconstpointer first, gconstpointer second)
{
  const Instance *a = first;
  const Instance *b = second;

  if (a->shape != b->shape)
    return a->shape < b->shape ? -1 : 1;
  if (a->face != b->face)
    return a->face < b->face ? -1 : 1;
  return (a->part > b->part) - (a->part < b->part);
}

void
batch_fill (Batch *batch, GArray *instances)
{
  Instance *items = (Instance *) instances->data;
  uint32_t count = 0;

  batch_clear (batch);
  batch->runs = g_array_new (FALSE, FALSE, sizeof (Run));
  batch->parts = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  g_array_sort (instances, compare_instances);
  for (guint i = 0; i < instances->len; i++)
    {
      if (count > 0 && compare_instances (&items[i], &items[count - 1]) == 0)
        continue;
      if (count == 0 || items[i].shape != items[count - 1].shape || items[i].face != items[count - 1].face)
        g_array_append_vals (batch->runs, &(Run){ items[i].shape, items[i].face, { count, 0 } }, 1);
      g_array_index (batch->runs, Run, batch->runs->len - 1).instances.count++;
      g_array_append_vals (batch->parts, &(uint32_t){ items[i].part & ~INSTANCE_RECOLOURED }, 1);
      items[count++] = items[i];
    }
  glGenBuffers (1, &batch->buffer);
  glBindBuffer (GL_ARRAY_BUFFER, batch->buffer);
  glBufferData (GL_ARRAY_BUFFER, (GLsizeiptr) (count * sizeof (Instance)), items, GL_STATIC_DRAW);
}

void
batch_clear (Batch *batch)
{
  glDeleteBuffers (1, &batch->buffer);
  batch->buffer = 0;
  g_clear_pointer (&batch->runs, g_array_unref);
  g_clear_pointer (&batch->parts, g_array_unref);
}

bool
batch_is_empty (const Batch *batch)
{
  return batch->runs == NULL || batch->runs->len == 0;
}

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
  glVertexAttribDivisor (ATTRIBUTE_PART, 1);
  glVertexAttribDivisor (ATTRIBUTE_COLOUR, 1);
}

static void
geometry_delete (Geometry *geometry)
{
  glDeleteVertexArrays (1, &geometry->array);
  glDeleteBuffers (2, geometry->buffers);
}

static void
upload_faces (Geometry *geometry, const Shape *shape)
{
  g_autofree FaceVertex *vertices = g_new (FaceVertex, shape->n_vertices);
  Vec3 middle = box_centre (shape->box);

  for (uint32_t i = 0; i < shape->n_vertices; i++)
    {
      const Vertex *vertex = &shape->vertices[i];
      store (vertices[i].position, vec3_sub (vertex->position, middle));
      store (vertices[i].normal, vertex_normal (vertex));
      vertices[i].face = vertex->face;
      colour_pack (shape->faces[vertex->face].colour, vertices[i].colour);
    }
  geometry_fill (geometry, vertices, shape->n_vertices * sizeof *vertices, shape->triangles,
                 shape->n_triangles * sizeof (Triangle));
  attribute_floats (ATTRIBUTE_POSITION, 3, sizeof *vertices, offsetof (FaceVertex, position));
  attribute_floats (ATTRIBUTE_DIRECTION, 3, sizeof *vertices, offsetof (FaceVertex, normal));
  attribute_index (ATTRIBUTE_ITEM, sizeof *vertices, offsetof (FaceVertex, face));
  attribute_colour (ATTRIBUTE_EXTRA, sizeof *vertices, offsetof (FaceVertex, colour));
}

/* Core GL has no wide lines, so each segment is a strip that the vertex shader widens. */
static void
upload_edges (Geometry *geometry, const Shape *shape)
{
  static const uint32_t strip[] = { 0, 1, 2, 0, 2, 3 };
  size_t count = shape->n_segments;
  g_autofree EdgeVertex *vertices = g_new0 (EdgeVertex, 4 * count);
  g_autofree uint32_t *indices = g_new (uint32_t, 6 * count);
  Vec3 middle = box_centre (shape->box);

  for (size_t i = 0; i < count; i++)
    {
      const Segment *segment = &shape->segments[i];
      float half = shape->edges[segment->edge].convexity == EDGE_SMOOTH ? SMOOTH_EDGE : SHARP_EDGE;

      for (int k = 0; k < 4; k++)
        {
          EdgeVertex *vertex = &vertices[4 * i + k];
          store (vertex->position, vec3_sub (shape->vertices[segment->vertices[k / 2]].position, middle));
          store (vertex->other_end,
                 vec3_sub (shape->vertices[segment->vertices[1 - k / 2]].position, middle));
          vertex->corner[1] = k % 2 == 0 ? half : -half;
        }
      for (int k = 0; k < 6; k++)
        indices[6 * i + k] = (uint32_t) (4 * i) + strip[k];
    }
  geometry_fill (geometry, vertices, 4 * count * sizeof *vertices, indices, 6 * count * sizeof *indices);
  attribute_floats (ATTRIBUTE_POSITION, 3, sizeof *vertices, offsetof (EdgeVertex, position));
  attribute_floats (ATTRIBUTE_DIRECTION, 3, sizeof *vertices, offsetof (EdgeVertex, other_end));
  attribute_floats (ATTRIBUTE_EXTRA, 2, sizeof *vertices, offsetof (EdgeVertex, corner));
}

ModelMesh *
model_mesh_new (const Model *model)
{
  ModelMesh *mesh = g_new0 (ModelMesh, 1);

  mesh->model = model_ref (model);
  mesh->faces = g_new0 (Geometry, model->n_shapes);
  mesh->edges = g_new0 (Geometry, model->n_shapes);
  glGenTextures (1, &mesh->places);
  return mesh;
}

void
model_mesh_free (ModelMesh *mesh)
{
  for (uint32_t i = 0; i < mesh->n_uploaded; i++)
    {
      geometry_delete (&mesh->faces[i]);
      geometry_delete (&mesh->edges[i]);
    }
  glDeleteTextures (1, &mesh->places);
  batch_clear (&mesh->solids);
  batch_clear (&mesh->ghosts);
  model_unref (mesh->model);
  g_free (mesh->faces);
  g_free (mesh->edges);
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
      upload_faces (&mesh->faces[shape], &mesh->model->shapes[shape]);
      upload_edges (&mesh->edges[shape], &mesh->model->shapes[shape]);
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

const Batch *
model_mesh_solids (const ModelMesh *mesh)
{
  return &mesh->solids;
}

const Batch *
model_mesh_ghosts (const ModelMesh *mesh)
{
  return &mesh->ghosts;
}

static void
draw_run (const Geometry *geometry, const Batch *batch, const Run *run, Range triangles)
{
  size_t start = run->instances.first * sizeof (Instance);

  if (geometry->array == 0 || triangles.count == 0)
    return;
  glBindVertexArray (geometry->array);
  glBindBuffer (GL_ARRAY_BUFFER, batch->buffer);
  attribute_index (ATTRIBUTE_PART, sizeof (Instance), start + offsetof (Instance, part));
  attribute_colour (ATTRIBUTE_COLOUR, sizeof (Instance), start + offsetof (Instance, colour));
  glDrawElementsInstanced (GL_TRIANGLES, (GLsizei) (3 * triangles.count), GL_UNSIGNED_INT,
                           GSIZE_TO_POINTER (triangles.first * sizeof (Triangle)),
                           (GLsizei) run->instances.count);
}

static void
draw_face_run (const ModelMesh *mesh, const Batch *batch, const Run *run)
{
  const Shape *shape = &mesh->model->shapes[run->shape];

  draw_run (&mesh->faces[run->shape], batch, run,
            run->face == NO_INDEX ? (Range){ 0, shape->n_triangles } : shape->faces[run->face].triangles);
}

void
model_mesh_draw_faces (const ModelMesh *mesh, const Batch *batch)
{
  for (guint i = 0; i < batch->runs->len; i++)
    draw_face_run (mesh, batch, &g_array_index (batch->runs, Run, i));
}

void
model_mesh_draw_faces_of (const ModelMesh *mesh, const Batch *batch, const bool *parts)
{
  for (guint i = 0; i < batch->runs->len; i++)
    {
      const Run *run = &g_array_index (batch->runs, Run, i);

      for (uint32_t k = run->instances.first; k < run->instances.first + run->instances.count; k++)
        if (parts[g_array_index (batch->parts, uint32_t, k)])
          draw_face_run (mesh, batch, &(Run){ run->shape, run->face, { k, 1 } });
    }
}

void
model_mesh_draw_edges (const ModelMesh *mesh, const Batch *batch, double smallest)
{
  for (guint i = 0; i < batch->runs->len; i++)
    {
      const Run *run = &g_array_index (batch->runs, Run, i);
      const Shape *shape = &mesh->model->shapes[run->shape];

      if (box_diagonal (shape->box) >= smallest)
        draw_run (&mesh->edges[run->shape], batch, run, (Range){ 0, 2 * shape->n_segments });
    }
}
