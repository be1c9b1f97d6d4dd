/* Shared by the files that draw pictures and that pick. */
#pragma once

#include "ui/render/cap-mesh.h"
#include "ui/render/layer-mesh.h"
#include "ui/render/programs.h"
#include "ui/render/renderer.h"
#include "ui/render/targets.h"

/* What the picture was last drawn for. */
typedef struct
{
  guint revision;
  Camera camera;
  int scale;
  bool draft;
} Stamp;

struct Renderer
{
  /* The second set leaves out what sections cut away, which is slower. It is built when first needed. */
  GLuint programs[2][N_PROGRAMS];
  GLuint empty_array;
  Targets targets;
  ModelMesh *mesh;
  GPtrArray *layers; /* LayerMesh, in the scene's order */
  LayerMesh *hover;
  GPtrArray *caps; /* CapMesh, for each section */
  guint caps_revision;

  Stamp picture;
  int samples;
  Sight *sights;
  Workload workload;
  guint n_pictures;

  /* Of the pass being drawn. */
  const Frame *frame;
  CameraMatrices matrices;
  GLuint program;
};

/* Brings what the GPU holds in line with the frame. */
bool renderer_prepare (Renderer *renderer, const Frame *frame, GError **error);

/* Leaves only what is seen in the runs of every batch but the hover's. */
void renderer_cull (Renderer *renderer, const Sight *sights);

void renderer_begin_pass (const Renderer *renderer, GLuint framebuffer, int samples);
void renderer_use (Renderer *renderer, ProgramKind kind);
GLint renderer_uniform (const Renderer *renderer, const char *name);

/* Has the program in use cut by every section but those in `spared`, which has a bit for each. */
void renderer_spare_sections (const Renderer *renderer, guint spared);

/* Whether the viewer is on the side that a section removes, and so sees its caps. */
bool renderer_faces_section (const Renderer *renderer, guint index);

/* Draws the solids, the ghosts and what is lit, and composes them into TARGET_IMAGE. */
void renderer_draw_passes (Renderer *renderer);
void renderer_draw_hover (Renderer *renderer);

static inline void
clear_depth (void)
{
  glClearBufferfv (GL_DEPTH, 0, (const float[]){ 1 });
}
