/* A model on the GPU: each shape's triangles and edges once, and a texture of where each part is. */
#pragma once

#include "ui/render/scene.h"

#include <epoxy/gl.h>

typedef struct ModelMesh ModelMesh;

/* One copy of a shape, or of one of its faces. */
typedef struct
{
  uint32_t shape, face; /* `face` is NO_INDEX for the whole shape */
  uint32_t part;        /* with INSTANCE_RECOLOURED */
  uint8_t colour[4];
} Instance;

#define INSTANCE_RECOLOURED (1U << 31)

/* Instances on the GPU, in runs that each take one draw call. */
typedef struct
{
  GLuint buffer;
  GArray *runs;
  GArray *parts; /* uint32_t, for each instance */
} Batch;

/* Sorts `instances`. Of several for one part and face, the first is kept. */
void batch_fill (Batch *batch, GArray *instances);
void batch_clear (Batch *batch);
bool batch_is_empty (const Batch *batch);

ModelMesh *model_mesh_new (const Model *model);
void model_mesh_free (ModelMesh *mesh);
const Model *model_mesh_model (const ModelMesh *mesh);

/* Sends more shapes, for about as long as one frame. Returns whether any were left to send. */
bool model_mesh_upload_some (ModelMesh *mesh);
bool model_mesh_is_complete (const ModelMesh *mesh);

/* Binds the parts' places to the active texture unit, and brings them and the batches up to date. */
void model_mesh_follow (ModelMesh *mesh, Scene *scene);
const Batch *model_mesh_solids (const ModelMesh *mesh);
const Batch *model_mesh_ghosts (const ModelMesh *mesh);

void model_mesh_draw_faces (const ModelMesh *mesh, const Batch *batch);

/* Only those on the flagged parts. */
void model_mesh_draw_faces_of (const ModelMesh *mesh, const Batch *batch, const bool *parts);

/* Leaves out shapes under `smallest` millimetres across, which their edges would only blacken. */
void model_mesh_draw_edges (const ModelMesh *mesh, const Batch *batch, double smallest);

/* Point an attribute of the bound vertex array into the bound buffer. */
void attribute_floats (GLuint attribute, int count, size_t stride, size_t offset);
void attribute_index (GLuint attribute, size_t stride, size_t offset);
void attribute_colour (GLuint attribute, size_t stride, size_t offset);
