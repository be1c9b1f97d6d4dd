/* Copies of geometry on the GPU, in runs that each take one draw call. */
#pragma once

#include "ui/render/detail.h"

#include <epoxy/gl.h>

typedef struct
{
  uint32_t shape, face; /* what it is a copy of; `face` is NO_INDEX for the whole */
  uint32_t part;        /* with INSTANCE_RECOLOURED */
  uint32_t item;        /* a patch's contact, or a cap's hatching */
  uint8_t colour[4];
} Instance;

#define INSTANCE_RECOLOURED (1U << 31)

typedef struct
{
  uint32_t shape, face;
  Detail detail;
  bool edges;
  Range instances;
} Run;

typedef struct
{
  GArray *instances;
  GArray *runs; /* of those that batch_cull last kept */
  GLuint buffer;
} Batch;

/* Refs and sorts `instances`. Of several for one part, shape and face, the first is kept. */
void batch_fill (Batch *batch, GArray *instances);
void batch_clear (Batch *batch);
bool batch_is_empty (const Batch *batch);

/* Sends the GPU the instances whose parts are seen, and makes their runs. */
void batch_cull (Batch *batch, const Sight *sights);

/* Each draws a run with the bound vertex array: a range of its indexed triangles, or one of its vertices. */
void batch_draw_triangles (const Batch *batch, const Run *run, Range triangles);
void batch_draw_vertices (const Batch *batch, const Run *run, Range vertices);

/* The same with no instances. */
void draw_vertices (Range vertices);

typedef struct
{
  guint64 calls, triangles;
} Workload;

/* What this thread has drawn since it last asked. */
Workload workload_take (void);

/* Point an attribute of the bound vertex array into the bound buffer. */
void attribute_floats (GLuint attribute, int count, size_t stride, size_t offset);
void attribute_index (GLuint attribute, size_t stride, size_t offset);
void attribute_colour (GLuint attribute, size_t stride, size_t offset);
