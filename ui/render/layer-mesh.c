#include "ui/render/layer-mesh.h"

#include "ui/render/programs.h"

static void
upload_marks (const LayerMesh *mesh, MarkKind kind)
{
  const GArray *marks = mesh->layer->marks[kind];

  glBindVertexArray (mesh->arrays[kind]);
  glBindBuffer (GL_ARRAY_BUFFER, mesh->buffers[kind]);
  glBufferData (GL_ARRAY_BUFFER, (GLsizeiptr) (marks->len * sizeof (MarkVertex)), marks->data,
                GL_STATIC_DRAW);
  attribute_floats (ATTRIBUTE_POSITION, 3, sizeof (MarkVertex), offsetof (MarkVertex, position));
  attribute_floats (ATTRIBUTE_DIRECTION, 3, sizeof (MarkVertex), offsetof (MarkVertex, direction));
  attribute_floats (ATTRIBUTE_EXTRA, 2, sizeof (MarkVertex), offsetof (MarkVertex, corner));
  attribute_index (ATTRIBUTE_ITEM, sizeof (MarkVertex), offsetof (MarkVertex, contact));
  attribute_index (ATTRIBUTE_PART, sizeof (MarkVertex), offsetof (MarkVertex, part));
  attribute_colour (ATTRIBUTE_COLOUR, sizeof (MarkVertex), offsetof (MarkVertex, colour));
}

LayerMesh *
layer_mesh_new (Layer *layer)
{
  LayerMesh *mesh = g_new0 (LayerMesh, 1);
  g_autoptr (GArray) instances = g_array_sized_new (FALSE, FALSE, sizeof (Instance), layer->faces->len);

  mesh->layer = layer_ref (layer);

  /* Backwards, so that the colour that a face was given last is the one kept. */
  for (guint i = layer->faces->len; i-- > 0;)
    {
      const LitFace *lit = &g_array_index (layer->faces, LitFace, i);
      Instance instance = { layer->model->parts[lit->face.part].shape, lit->face.face, lit->face.part };
      colour_pack (lit->colour, instance.colour);
      g_array_append_val (instances, instance);
    }
  batch_fill (&mesh->faces, instances);

  glGenVertexArrays (N_MARK_KINDS, mesh->arrays);
  glGenBuffers (N_MARK_KINDS, mesh->buffers);
  for (MarkKind kind = 0; kind < N_MARK_KINDS; kind++)
    upload_marks (mesh, kind);
  return mesh;
}

void
layer_mesh_free (LayerMesh *mesh)
{
  batch_clear (&mesh->faces);
  glDeleteVertexArrays (N_MARK_KINDS, mesh->arrays);
  glDeleteBuffers (N_MARK_KINDS, mesh->buffers);
  layer_unref (mesh->layer);
  g_free (mesh);
}

bool
layer_mesh_is_empty (const LayerMesh *mesh)
{
  for (MarkKind kind = 0; kind < N_MARK_KINDS; kind++)
    if (mesh->layer->marks[kind]->len > 0)
      return false;
  return batch_is_empty (&mesh->faces);
}

void
layer_mesh_draw_marks (const LayerMesh *mesh, MarkKind kind)
{
  if (mesh->layer->marks[kind]->len == 0)
    return;
  glBindVertexArray (mesh->arrays[kind]);
  glDrawArrays (GL_TRIANGLES, 0, (GLsizei) mesh->layer->marks[kind]->len);
}

void
layer_mesh_draw_contacts (const LayerMesh *mesh, MarkKind kind, const bool *parts)
{
  glBindVertexArray (mesh->arrays[kind]);
  for (guint i = 0; i < mesh->layer->contacts->len; i++)
    {
      const ContactMark *mark = &g_array_index (mesh->layer->contacts, ContactMark, i);
      if (mark->kind == kind && parts[mark->part])
        glDrawArrays (GL_TRIANGLES, (GLint) mark->vertices.first, (GLsizei) mark->vertices.count);
    }
}
