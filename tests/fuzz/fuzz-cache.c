/* The cache reader. The checksum is put right, so that the checks behind it are reached. */
#include "core/model/blob.h"
#include "tests/fuzz/harness.h"
#include "tests/fuzz/stand-in.h"

/* A sound blob is made afresh, and so never out of date. The input is a list of changes to it. */
static const char sample[] =
    "ISO-10303-21;DATA;#1=MANIFOLD_SOLID_BREP('a',$);#2=MANIFOLD_SOLID_BREP('b',$);"
    "#3=SHAPE_REPRESENTATION('',(#1,#2),$);#4=PRODUCT_DEFINITION('','',$,$);#5=DOCUMENT_FILE('c.stp');"
    "#6=APPLIED_DOCUMENT_REFERENCE(#5,'',(#4));ENDSEC;";

static double
visit_shape (const Shape *shape)
{
  double sum = 0;

  for (const Face *face = shape->faces; face < shape->faces + shape->n_faces; face++)
    {
      sum += (double) strlen (carrier_kind_name (face->carrier.kind));
      for (uint32_t i = 0; i < face->vertices.count; i++)
        sum += shape->faces[shape->vertices[face->vertices.first + i].face].area;
      for (uint32_t i = 0; i < face->loops.count; i++)
        {
          Range edges = shape->loops[face->loops.first + i].edges;
          const Edge *last = &shape->edges[shape->loop_edges[edges.first + edges.count - 1]];
          sum += shape->points[last->points.first + last->points.count - 1].x
                 + shape->faces[last->faces[0]].area;
        }
    }
  for (uint32_t i = 0; i < 3 * shape->n_triangles; i++)
    sum += shape->vertices[shape->triangles[i / 3].vertices[i % 3]].position.x;
  for (const Segment *segment = shape->segments; segment < shape->segments + shape->n_segments; segment++)
    sum += shape->vertices[segment->vertices[1]].position.x + shape->edges[segment->edge].points.count;
  return sum;
}

static void
visit (const Model *model)
{
  for (uint32_t i = 0; i < model->n_parts; i++)
    {
      g_assert_true (isfinite (visit_shape (model_shape (model, i))));
      g_assert_true (g_utf8_validate (model->parts[i].id, -1, NULL));
      for (uint32_t node = model->parts[i].node; node != NO_INDEX; node = model->nodes[node].parent)
        g_assert_true (g_utf8_validate (model->nodes[node].name, -1, NULL));
    }
  for (uint32_t i = 0; i < model->n_warnings; i++)
    g_assert_true (g_utf8_validate (model->warnings[i], -1, NULL));
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) sound = read_with_stand_ins ((const uint8_t *) sample, sizeof sample - 1);
  size_t length = g_bytes_get_size (sound);
  uint8_t *bytes = g_memdup2 (g_bytes_get_data (sound, NULL), length);

  /* Two bytes say where, and the third what. One byte left over cuts the blob short. */
  for (; size >= 3; data += 3, size -= 3)
    bytes[(data[0] * 251 + data[1] * 37 + data[2]) % length] = data[2] ^ '0';
  length -= size == 1 ? data[0] : 0;
  bytes = g_realloc (bytes, length);
  ((BlobHeader *) bytes)->checksum = blob_checksum (bytes, length);

  g_autoptr (GBytes) blob = g_bytes_new_take (bytes, length);
  if (blob_is_sound (blob))
    {
      g_autoptr (Model) model = blob_to_model (blob, "/nonexistent/fuzz.step", NULL);
      blob_is_current (blob, model->path, &(OpenOptions){ 0 });
      visit (model);
    }
  return 0;
}
