/* What lies under a pixel, from an ID buffer. */
#include "ui/render/renderer-private.h"

#include <string.h>

static void
use_pick_program (Renderer *renderer, ProgramKind program, PickKind kind, float lift)
{
  renderer_use (renderer, program);
  glUniform1ui (renderer_uniform (renderer, "u_kind"), kind);
  glUniform1f (renderer_uniform (renderer, "u_lift"), lift);
}

/* As in the picture, they cover all else. */
static void
draw_cap_ids (Renderer *renderer)
{
  glDepthFunc (GL_ALWAYS);
  for (guint i = 0; i < renderer->caps->len; i++)
    if (renderer_faces_section (renderer, i))
      {
        use_pick_program (renderer, PROGRAM_PICK_SURFACES, PICK_CAP, 0);
        renderer_spare_sections (renderer, 1U << i);
        cap_mesh_draw_fillings (renderer->caps->pdata[i]);
      }
}

static void
keep_near (Renderer *renderer, const bool *near)
{
  uint32_t count = scene_model (renderer->frame->scene)->n_parts;
  g_autofree Sight *sights = g_new (Sight, count + 1);

  for (uint32_t i = 0; i < count; i++)
    sights[i] = near[i] ? DETAIL_FULL : SIGHT_NONE;
  renderer_cull (renderer, sights);
}

/* The ID buffer is one pixel, and only the parts near it are drawn, so a pick is quick in any model. */
static void
draw_id (Renderer *renderer, int column, int row, const bool *near)
{
  const Targets *targets = &renderer->targets;

  keep_near (renderer, near);
  renderer_begin_pass (renderer, targets->framebuffers[TARGET_IDS], 1);
  glViewport (-column, row + 1 - targets->height, targets->width, targets->height);
  glClearBufferuiv (GL_COLOR, 0, (const GLuint[]){ PICK_NOTHING, 0, 0, 0 });
  clear_depth ();
  use_pick_program (renderer, PROGRAM_PICK_SURFACES, PICK_FACE, 0);
  model_mesh_draw_faces (renderer->mesh, model_mesh_ghosts (renderer->mesh));
  clear_depth ();
  model_mesh_draw_faces (renderer->mesh, model_mesh_solids (renderer->mesh));
  for (guint i = 0; i < renderer->layers->len; i++)
    {
      const LayerMesh *layer = renderer->layers->pdata[i];

      use_pick_program (renderer, PROGRAM_PICK_SURFACES, PICK_FACE, 0);
      model_mesh_draw_faces (renderer->mesh, &layer->faces);
      use_pick_program (renderer, PROGRAM_PICK_SURFACES, PICK_CONTACT, 1);
      layer_mesh_draw_contacts (layer, MARKS_PATCHES, near);
      layer_mesh_draw_marks (layer, MARKS_REPEATED);
      use_pick_program (renderer, PROGRAM_PICK_STROKES, PICK_CONTACT, STROKE_REACH);
      layer_mesh_draw_contacts (layer, MARKS_CONTACT_STROKES, near);
    }
  draw_cap_ids (renderer);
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
    pick.contact = texel[2];
  if (pick.kind != PICK_FACE)
    return pick;

  pick.face.face = texel[2];
  Carrier carrier = model_carrier (model, pick.face);
  if (carrier.kind != CARRIER_FREEFORM)
    pick.point = carrier_project (&carrier, pick.point);
  return pick;
}

Pick
renderer_pick (Renderer *renderer, const Frame *frame, double x, double y)
{
  int column = (int) (x * frame->scale);
  int row = (int) (y * frame->scale);
  GLuint texel[4] = { PICK_NOTHING };

  if (x < 0 || y < 0 || x >= frame->camera.width || y >= frame->camera.height
      || !renderer_prepare (renderer, frame, NULL))
    return NO_PICK;

  g_autofree bool *near = scene_parts_near (frame->scene, &frame->camera, x, y, STROKE_REACH);
  draw_id (renderer, column, row, near);
  glReadPixels (0, 0, 1, 1, GL_RGBA_INTEGER, GL_UNSIGNED_INT, texel);
  if (texel[0] == PICK_NOTHING)
    return NO_PICK;
  return decode_pick (frame, texel, (column + 0.5) / frame->scale, (row + 0.5) / frame->scale);
}
