/* A picture is three supersampled passes (solid parts, ghosts, and what is lit), composed into one image. */
#include "ui/render/renderer.h"

#include "core/base/error.h"
#include "ui/render/layer-mesh.h"
#include "ui/render/programs.h"
#include "ui/render/targets.h"

#include <glib/gi18n.h>
#include <string.h>

#define PLACES_UNIT N_TARGET_TEXTURES

/* In pixels: how far a contact's line or dot may stand out from its part, and the least size of a part that
 * gets edges. */
#define STROKE_REACH 8
#define SMALLEST_WITH_EDGES 14

/* How strongly what is lit covers the picture, in plain sight and buried. See compose.frag. */
static const float lit_cover[] = { 0.82F, 0.48F };
static const float note_cover[] = { 1, 1 };
static const float hover_cover[] = { 0.5F, 0.2F };

/* What the picture was last drawn for. */
typedef struct
{
  guint revision;
  Camera camera;
  int scale;
} Stamp;

struct Renderer
{
  GLuint programs[N_PROGRAMS];
  GLuint empty_array;
  Targets targets;
  ModelMesh *mesh;
  GPtrArray *layers; /* LayerMesh, in the scene's order */
  LayerMesh *hover;
  Stamp picture;
  int samples; /* of the picture */
  guint n_pictures;

  /* Of the pass being drawn. */
  const Frame *frame;
  CameraMatrices matrices;
  GLuint program;
};

Renderer *
renderer_new (GError **error)
{
  int version = epoxy_gl_version ();

  if (version < (epoxy_is_desktop_gl () ? 33 : 30))
    {
      g_set_error (error, TENON_ERROR, TENON_ERROR_GRAPHICS,
                   _ ("OpenGL 3.3 or OpenGL ES 3.0 is needed, and the graphics driver has version %d.%d"),
                   version / 10, version % 10);
      return NULL;
    }

  g_autoptr (Renderer) renderer = g_new0 (Renderer, 1);
  renderer->layers = g_ptr_array_new_with_free_func ((GDestroyNotify) layer_mesh_free);
  glGenVertexArrays (1, &renderer->empty_array);
  return programs_build (renderer->programs, error) ? g_steal_pointer (&renderer) : NULL;
}

void
renderer_free (Renderer *renderer)
{
  g_ptr_array_unref (renderer->layers);
  g_clear_pointer (&renderer->hover, layer_mesh_free);
  g_clear_pointer (&renderer->mesh, model_mesh_free);
  targets_delete (&renderer->targets);
  programs_delete (renderer->programs);
  glDeleteVertexArrays (1, &renderer->empty_array);
  g_free (renderer);
}

bool
renderer_is_complete (const Renderer *renderer)
{
  return renderer->mesh == NULL || model_mesh_is_complete (renderer->mesh);
}

guint
renderer_count_pictures (const Renderer *renderer)
{
  return renderer->n_pictures;
}

/* Returns whether the stamp was out of date. */
static bool
restamp (Stamp *stamp, const Frame *frame)
{
  bool same = stamp->revision == scene_revision (frame->scene) && stamp->scale == frame->scale
              && camera_equal (&stamp->camera, &frame->camera);

  *stamp = (Stamp){ scene_revision (frame->scene), frame->camera, frame->scale };
  return !same;
}

static gboolean
is_mesh_of (gconstpointer mesh, gconstpointer layer)
{
  return ((const LayerMesh *) mesh)->layer == layer;
}

static void
follow_layers (Renderer *renderer, const Frame *frame)
{
  const GPtrArray *layers = scene_layers (frame->scene);
  g_autoptr (GPtrArray) old = renderer->layers;

  renderer->layers = g_ptr_array_new_with_free_func ((GDestroyNotify) layer_mesh_free);
  for (guint i = 0; i < layers->len; i++)
    {
      guint index = 0;
      bool kept = g_ptr_array_find_with_equal_func (old, layers->pdata[i], is_mesh_of, &index);
      g_ptr_array_add (renderer->layers,
                       kept ? g_ptr_array_steal_index (old, index) : layer_mesh_new (layers->pdata[i]));
    }
  if (renderer->hover != NULL && renderer->hover->layer != frame->hover)
    g_clear_pointer (&renderer->hover, layer_mesh_free);
  if (renderer->hover == NULL && frame->hover != NULL && frame->hover->model == scene_model (frame->scene))
    renderer->hover = layer_mesh_new (frame->hover);
}

/* Brings what the GPU holds in line with the frame. */
static bool
prepare (Renderer *renderer, const Frame *frame)
{
  const Model *model = scene_model (frame->scene);

  glActiveTexture (GL_TEXTURE0);
  if (!targets_resize (&renderer->targets, (int) frame->camera.width * frame->scale,
                       (int) frame->camera.height * frame->scale))
    return false;
  if (renderer->targets.fresh)
    renderer->picture.revision = 0;
  renderer->targets.fresh = false;

  if (renderer->mesh != NULL && model_mesh_model (renderer->mesh) != model)
    g_clear_pointer (&renderer->mesh, model_mesh_free);
  if (renderer->mesh == NULL)
    renderer->mesh = model_mesh_new (model);
  if (model_mesh_upload_some (renderer->mesh))
    renderer->picture.revision = 0;
  follow_layers (renderer, frame);

  for (GLenum unit = 0; unit <= TEXTURE_LIT; unit++)
    {
      glActiveTexture (GL_TEXTURE0 + unit);
      glBindTexture (GL_TEXTURE_2D, renderer->targets.textures[unit]);
    }
  glActiveTexture (GL_TEXTURE0 + PLACES_UNIT);
  model_mesh_follow (renderer->mesh, frame->scene);
  glActiveTexture (GL_TEXTURE0);

  renderer->frame = frame;
  renderer->matrices = camera_matrices (&frame->camera, box_centre (model->box), scene_bounds (frame->scene));
  return true;
}

static GLint
uniform (const Renderer *renderer, const char *name)
{
  return glGetUniformLocation (renderer->program, name);
}

static void
use_program (Renderer *renderer, ProgramKind kind)
{
  const Frame *frame = renderer->frame;

  renderer->program = renderer->programs[kind];
  glUseProgram (renderer->program);
  glUniformMatrix4fv (uniform (renderer, "u_view"), 1, GL_FALSE, renderer->matrices.view);
  glUniformMatrix4fv (uniform (renderer, "u_projection"), 1, GL_FALSE, renderer->matrices.projection);
  glUniform2f (uniform (renderer, "u_size"), (float) frame->camera.width, (float) frame->camera.height);
  glUniform1f (uniform (renderer, "u_depth_per_pixel"), renderer->matrices.depth_per_pixel);
  glUniform1f (uniform (renderer, "u_dark"), scene_is_dark (frame->scene));
  glUniform1i (uniform (renderer, "u_places"), PLACES_UNIT);
  glUniform1i (uniform (renderer, "u_solid_depth"), TEXTURE_SOLID_DEPTH);
}

static void
begin_pass (const Renderer *renderer, GLuint framebuffer, int samples)
{
  glBindFramebuffer (GL_FRAMEBUFFER, framebuffer);
  glViewport (0, 0, renderer->targets.width * samples, renderer->targets.height * samples);
  glScissor (0, 0, renderer->targets.width * samples, renderer->targets.height * samples);
  glEnable (GL_SCISSOR_TEST);
  glDisable (GL_BLEND);
  glDisable (GL_CULL_FACE);
  glDisable (GL_POLYGON_OFFSET_FILL);
  glEnable (GL_DEPTH_TEST);
  glDepthFunc (GL_LEQUAL);
  glDepthMask (GL_TRUE);
}

static void
clear_depth (void)
{
  glClearBufferfv (GL_DEPTH, 0, (const float[]){ 1 });
}

static double
smallest_with_edges (const Renderer *renderer)
{
  return SMALLEST_WITH_EDGES * renderer->frame->camera.span / renderer->frame->camera.height;
}

static void
draw_solids (Renderer *renderer)
{
  const Batch *solids = model_mesh_solids (renderer->mesh);

  begin_pass (renderer, renderer->targets.framebuffers[TARGET_SOLID], renderer->samples);
  glClearBufferfv (GL_COLOR, 0, (const float[]){ 0, 0, 0, 0 });
  clear_depth ();

  /* Faces step back by an edge's width, so that the edges on them are drawn whole. */
  glEnable (GL_POLYGON_OFFSET_FILL);
  glPolygonOffset (0.8F * (float) (renderer->samples * renderer->frame->scale), 2);
  use_program (renderer, PROGRAM_SOLID_FACES);
  model_mesh_draw_faces (renderer->mesh, solids);
  glDisable (GL_POLYGON_OFFSET_FILL);
  glDepthMask (GL_FALSE);
  use_program (renderer, PROGRAM_SOLID_EDGES);
  model_mesh_draw_edges (renderer->mesh, solids, smallest_with_edges (renderer));
}

/* Weighted blended transparency (McGuire and Bavoil, 2013), in the form that needs one blend function:
 * colours and weights add up, and what still shows through multiplies. */
static void
draw_ghosts (Renderer *renderer)
{
  const Batch *ghosts = model_mesh_ghosts (renderer->mesh);

  begin_pass (renderer, renderer->targets.framebuffers[TARGET_GHOST], renderer->samples);
  glClearBufferfv (GL_COLOR, 0, (const float[]){ 0, 0, 0, 1 });
  glClearBufferfv (GL_COLOR, 1, (const float[]){ 0, 0, 0, 0 });
  glDepthMask (GL_FALSE);
  glEnable (GL_BLEND);
  glBlendFuncSeparate (GL_ONE, GL_ONE, GL_ZERO, GL_ONE_MINUS_SRC_ALPHA);
  use_program (renderer, PROGRAM_GHOST_EDGES);
  model_mesh_draw_edges (renderer->mesh, ghosts, smallest_with_edges (renderer));
  glEnable (GL_CULL_FACE);
  use_program (renderer, PROGRAM_GHOST_FACES);
  model_mesh_draw_faces (renderer->mesh, ghosts);
}

static void
use_lit_program (Renderer *renderer, ProgramKind kind, const float cover[2], int depth_step)
{
  use_program (renderer, kind);
  glUniform2fv (uniform (renderer, "u_cover"), 1, cover);
  glUniform1i (uniform (renderer, "u_depth_step"), depth_step);
}

static void
draw_layer (Renderer *renderer, const LayerMesh *layer, const float cover[2], int depth_step)
{
  use_lit_program (renderer, PROGRAM_LIT_SURFACES, cover, depth_step);
  model_mesh_draw_faces (renderer->mesh, &layer->faces);
  layer_mesh_draw_marks (layer, MARKS_PATCHES);
  glDepthFunc (GL_ALWAYS);
  use_lit_program (renderer, PROGRAM_LIT_STROKES, cover, depth_step);
  layer_mesh_draw_marks (layer, MARKS_CONTACT_STROKES);
  glDepthFunc (GL_LEQUAL);
}

/* Returns whether anything is lit. A higher layer covers a lower one, so that mating faces never flicker. */
static bool
draw_layers (Renderer *renderer)
{
  bool any = false;

  begin_pass (renderer, renderer->targets.framebuffers[TARGET_LIT], renderer->samples);
  for (guint i = 0; i < renderer->layers->len; i++)
    if (!layer_mesh_is_empty (renderer->layers->pdata[i]))
      {
        if (!any)
          glClearBufferfv (GL_COLOR, 0, (const float[]){ 0, 0, 0, 0 });
        any = true;
        clear_depth ();
        draw_layer (renderer, renderer->layers->pdata[i], lit_cover, 1);
      }
  glDisable (GL_DEPTH_TEST);
  use_lit_program (renderer, PROGRAM_LIT_STROKES, note_cover, 1);
  for (guint i = 0; i < renderer->layers->len; i++)
    layer_mesh_draw_marks (renderer->layers->pdata[i], MARKS_NOTES);
  return any;
}

static void
draw_picture (Renderer *renderer)
{
  bool has_ghosts = !batch_is_empty (model_mesh_ghosts (renderer->mesh));

  draw_solids (renderer);
  if (has_ghosts)
    draw_ghosts (renderer);
  bool has_lit = draw_layers (renderer);

  begin_pass (renderer, renderer->targets.framebuffers[TARGET_IMAGE], 1);
  glDisable (GL_DEPTH_TEST);
  use_program (renderer, PROGRAM_COMPOSE);
  glUniform1i (uniform (renderer, "u_solid"), TEXTURE_SOLID);
  glUniform1i (uniform (renderer, "u_ghost_colour"), TEXTURE_GHOST_COLOUR);
  glUniform1i (uniform (renderer, "u_ghost_weight"), TEXTURE_GHOST_WEIGHT);
  glUniform1i (uniform (renderer, "u_lit"), TEXTURE_LIT);
  glUniform1i (uniform (renderer, "u_has_ghosts"), has_ghosts);
  glUniform1i (uniform (renderer, "u_has_lit"), has_lit);
  glUniform1i (uniform (renderer, "u_samples"), renderer->samples);
  glUniform1i (uniform (renderer, "u_scale"), renderer->frame->scale);
  glBindVertexArray (renderer->empty_array);
  glDrawArrays (GL_TRIANGLES, 0, 3);
  renderer->n_pictures++;
}

static void
present (Renderer *renderer, GLuint framebuffer)
{
  const Targets *targets = &renderer->targets;

  begin_pass (renderer, framebuffer, 1);
  glDisable (GL_DEPTH_TEST);
  glBindFramebuffer (GL_READ_FRAMEBUFFER, targets->framebuffers[TARGET_IMAGE]);
  glBlitFramebuffer (0, 0, targets->width, targets->height, 0, 0, targets->width, targets->height,
                     GL_COLOR_BUFFER_BIT, GL_NEAREST);
  glBindFramebuffer (GL_FRAMEBUFFER, framebuffer);
  if (renderer->hover != NULL)
    {
      glEnable (GL_BLEND);
      glBlendFuncSeparate (GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
      draw_layer (renderer, renderer->hover, hover_cover, renderer->samples);
      glDisable (GL_BLEND);
    }
  glDisable (GL_SCISSOR_TEST);
}

static bool
update_picture (Renderer *renderer, const Frame *frame, GError **error)
{
  if (!prepare (renderer, frame))
    {
      g_set_error (error, TENON_ERROR, TENON_ERROR_GRAPHICS,
                   _ ("The graphics driver cannot draw a picture of %d × %d pixels"),
                   (int) frame->camera.width * frame->scale, (int) frame->camera.height * frame->scale);
      return false;
    }

  int samples = frame->draft || !renderer_is_complete (renderer) ? 1 : renderer->targets.samples;
  if (restamp (&renderer->picture, frame) || samples > renderer->samples)
    {
      renderer->samples = samples;
      draw_picture (renderer);
    }
  return true;
}

bool
renderer_draw (Renderer *renderer, const Frame *frame, GError **error)
{
  GLint framebuffer = 0;

  glGetIntegerv (GL_DRAW_FRAMEBUFFER_BINDING, &framebuffer);
  if (!update_picture (renderer, frame, error))
    return false;
  present (renderer, (GLuint) framebuffer);
  return true;
}

Picture *
renderer_take_picture (Renderer *renderer, const Frame *frame, GError **error)
{
  do
    if (!update_picture (renderer, frame, error))
      return NULL;
  while (!renderer_is_complete (renderer));

  int width = renderer->targets.width;
  int height = renderer->targets.height;
  size_t stride = 4 * (size_t) width;
  Picture *picture = g_new (Picture, 1);

  *picture = (Picture){ width, height, g_malloc_n (height, stride) };
  glBindFramebuffer (GL_FRAMEBUFFER, renderer->targets.framebuffers[TARGET_IMAGE]);
  for (int row = 0; row < height; row++)
    glReadPixels (0, height - 1 - row, width, 1, GL_RGBA, GL_UNSIGNED_BYTE, picture->pixels + row * stride);
  return picture;
}

static void
use_pick_program (Renderer *renderer, ProgramKind program, PickKind kind, float lift)
{
  use_program (renderer, program);
  glUniform1ui (uniform (renderer, "u_kind"), kind);
  glUniform1f (uniform (renderer, "u_lift"), lift);
}

/* The ID buffer is one pixel, and only the parts near it are drawn, so a pick is quick in any model. */
static void
draw_id (Renderer *renderer, int column, int row, const bool *near)
{
  const Targets *targets = &renderer->targets;

  begin_pass (renderer, targets->framebuffers[TARGET_IDS], 1);
  glViewport (-column, row + 1 - targets->height, targets->width, targets->height);
  glClearBufferuiv (GL_COLOR, 0, (const GLuint[]){ PICK_NOTHING, 0, 0, 0 });
  clear_depth ();
  use_pick_program (renderer, PROGRAM_PICK_SURFACES, PICK_FACE, 0);
  model_mesh_draw_faces_of (renderer->mesh, model_mesh_ghosts (renderer->mesh), near);
  clear_depth ();
  model_mesh_draw_faces_of (renderer->mesh, model_mesh_solids (renderer->mesh), near);
  for (guint i = 0; i < renderer->layers->len; i++)
    {
      const LayerMesh *layer = renderer->layers->pdata[i];

      use_pick_program (renderer, PROGRAM_PICK_SURFACES, PICK_FACE, 0);
      model_mesh_draw_faces_of (renderer->mesh, &layer->faces, near);
      use_pick_program (renderer, PROGRAM_PICK_SURFACES, PICK_CONTACT, 1);
      layer_mesh_draw_contacts (layer, MARKS_PATCHES, near);
      use_pick_program (renderer, PROGRAM_PICK_STROKES, PICK_CONTACT, STROKE_REACH);
      layer_mesh_draw_contacts (layer, MARKS_CONTACT_STROKES, near);
    }
  glDisable (GL_SCISSOR_TEST);
}

static Pick
decode_pick (const Frame *frame, const GLuint texel[4], double x, double y)
{
  const Model *model = scene_model (frame->scene);
  Pick pick = { texel[0], { texel[1], NO_INDEX }, NO_INDEX };
  float depth = 0;

  memcpy (&depth, &texel[3], sizeof depth);
  pick.shown = camera_unproject (&frame->camera, x, y, depth);
  pick.point = scene_unshow_point (frame->scene, pick.face.part, pick.shown);
  if (pick.kind == PICK_CONTACT)
    {
      pick.contact = texel[2];
      return pick;
    }

  pick.face.face = texel[2];
  Carrier carrier = model_carrier (model, pick.face);
  if (carrier.kind != CARRIER_FREEFORM)
    pick.point = carrier_project (&carrier, pick.point);
  return pick;
}

Pick
renderer_pick (Renderer *renderer, const Frame *frame, double x, double y)
{
  const Pick nothing = { PICK_NOTHING, { NO_INDEX, NO_INDEX }, NO_INDEX };
  int column = (int) (x * frame->scale);
  int row = (int) (y * frame->scale);
  GLuint texel[4] = { PICK_NOTHING };

  if (x < 0 || y < 0 || x >= frame->camera.width || y >= frame->camera.height || !prepare (renderer, frame))
    return nothing;

  g_autofree bool *near = scene_parts_near (frame->scene, &frame->camera, x, y, STROKE_REACH);
  draw_id (renderer, column, row, near);
  glReadPixels (0, 0, 1, 1, GL_RGBA_INTEGER, GL_UNSIGNED_INT, texel);
  if (texel[0] == PICK_NOTHING)
    return nothing;
  return decode_pick (frame, texel, (column + 0.5) / frame->scale, (row + 0.5) / frame->scale);
}
