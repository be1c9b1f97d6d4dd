#include "ui/render/batch.h"

#include "ui/render/programs.h"

static _Thread_local Workload workload;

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
  g_array_sort (instances, compare_instances);
  for (guint i = 0; i < instances->len; i++)
    if (count == 0 || compare_instances (&items[i], &items[count - 1]) != 0)
      items[count++] = items[i];
  batch->instances = g_array_ref (g_array_set_size (instances, count));
  batch->runs = g_array_new (FALSE, FALSE, sizeof (Run));
  glGenBuffers (1, &batch->buffer);
}

void
batch_clear (Batch *batch)
{
  glDeleteBuffers (1, &batch->buffer);
  batch->buffer = 0;
  g_clear_pointer (&batch->instances, g_array_unref);
  g_clear_pointer (&batch->runs, g_array_unref);
}

bool
batch_is_empty (const Batch *batch)
{
  return batch->instances == NULL || batch->instances->len == 0;
}

/* Deals copies of one thing into a run for each way in which they are seen. */
static void
add_runs (Batch *batch, const Instance *copies, guint count, const Sight *sights, GArray *kept)
{
  for (int sight = 0; sight < SIGHT_NONE; sight++)
    {
      Run run = { copies->shape, copies->face, sight % N_DETAILS, sight >= SIGHT_EDGES, { kept->len, 0 } };

      for (guint i = 0; i < count; i++)
        if (sights[copies[i].part & ~INSTANCE_RECOLOURED] == sight)
          g_array_append_val (kept, copies[i]);
      run.instances.count = kept->len - run.instances.first;
      if (run.instances.count > 0)
        g_array_append_val (batch->runs, run);
    }
}

void
batch_cull (Batch *batch, const Sight *sights)
{
  const Instance *items = (const Instance *) batch->instances->data;
  g_autoptr (GArray) kept = g_array_new (FALSE, FALSE, sizeof (Instance));
  guint first = 0;

  g_array_set_size (batch->runs, 0);
  for (guint i = 1; i <= batch->instances->len; i++)
    if (i == batch->instances->len || items[i].shape != items[first].shape
        || items[i].face != items[first].face)
      {
        add_runs (batch, &items[first], i - first, sights, kept);
        first = i;
      }
  glBindBuffer (GL_ARRAY_BUFFER, batch->buffer);
  glBufferData (GL_ARRAY_BUFFER, (GLsizeiptr) (kept->len * sizeof (Instance)), kept->data, GL_STREAM_DRAW);
}

static void
bind_run (const Batch *batch, const Run *run, guint64 triangles)
{
  size_t start = run->instances.first * sizeof (Instance);

  glBindBuffer (GL_ARRAY_BUFFER, batch->buffer);
  attribute_index (ATTRIBUTE_PART, sizeof (Instance), start + offsetof (Instance, part));
  attribute_colour (ATTRIBUTE_COLOUR, sizeof (Instance), start + offsetof (Instance, colour));
  glVertexAttribDivisor (ATTRIBUTE_PART, 1);
  glVertexAttribDivisor (ATTRIBUTE_COLOUR, 1);
  workload.calls++;
  workload.triangles += triangles * run->instances.count;
}

void
batch_draw_triangles (const Batch *batch, const Run *run, Range triangles)
{
  if (triangles.count == 0)
    return;
  bind_run (batch, run, triangles.count);
  glDrawElementsInstanced (GL_TRIANGLES, (GLsizei) (3 * triangles.count), GL_UNSIGNED_INT,
                           GSIZE_TO_POINTER (triangles.first * sizeof (Triangle)),
                           (GLsizei) run->instances.count);
}

void
batch_draw_vertices (const Batch *batch, const Run *run, Range vertices)
{
  if (vertices.count == 0)
    return;
  bind_run (batch, run, vertices.count / 3);
  attribute_index (ATTRIBUTE_ITEM, sizeof (Instance),
                   run->instances.first * sizeof (Instance) + offsetof (Instance, item));
  glVertexAttribDivisor (ATTRIBUTE_ITEM, 1);
  glDrawArraysInstanced (GL_TRIANGLES, (GLint) vertices.first, (GLsizei) vertices.count,
                         (GLsizei) run->instances.count);
}

void
draw_vertices (Range vertices)
{
  if (vertices.count == 0)
    return;
  workload.calls++;
  workload.triangles += vertices.count / 3;
  glDrawArrays (GL_TRIANGLES, (GLint) vertices.first, (GLsizei) vertices.count);
}

Workload
workload_take (void)
{
  Workload taken = workload;

  workload = (Workload){ 0 };
  return taken;
}
