/* A model on the GPU: each shape's triangles and edges once, and a texture of where each part is. */
#pragma once

#include "ui/render/batch.h"

typedef struct ModelMesh ModelMesh;

ModelMesh *model_mesh_new (const Model *model);
void model_mesh_free (ModelMesh *mesh);
const Model *model_mesh_model (const ModelMesh *mesh);

/* Sends more shapes, for about as long as one frame. Returns whether any were left to send. */
bool model_mesh_upload_some (ModelMesh *mesh);
bool model_mesh_is_complete (const ModelMesh *mesh);

/* Binds the parts' places to the active texture unit, and brings them and the batches up to date. */
void model_mesh_follow (ModelMesh *mesh, Scene *scene);
Batch *model_mesh_solids (ModelMesh *mesh);
Batch *model_mesh_ghosts (ModelMesh *mesh);

/* The runs of a batch that has been culled. */
void model_mesh_draw_faces (ModelMesh *mesh, const Batch *batch);
void model_mesh_draw_edges (ModelMesh *mesh, const Batch *batch);
