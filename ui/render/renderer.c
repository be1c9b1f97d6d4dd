/* Keeps the GPU in step with the scene, and keeps the last picture for as long as it holds. */
#include "ui/render/renderer-private.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

#define PLACES_UNIT N_TARGET_TEXTURES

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
  renderer->caps = g_ptr_array_new_with_free_func ((GDestroyNotify) cap_mesh_free);
  glGenVertexArrays (1, &renderer->empty_array);
  return programs_build (renderer->programs[false], false, error) ? g_steal_pointer (&renderer) : NULL;
}

void
renderer_free (Renderer *renderer)
{
  g_ptr_array_unref (renderer->layers);
  g_clear_pointer (&renderer->hover, layer_mesh_free);
  g_clear_pointer (&renderer->mesh, model_mesh_free);
  targets_delete (&renderer->targets);
  programs_delete (renderer->programs[false]);
  programs_delete (renderer->programs[true]);
  g_ptr_array_unref (renderer->caps);
  g_free (renderer->sights);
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

void
renderer_count_work (const Renderer *renderer, guint64 *calls, guint64 *triangles)
{
  *calls = renderer->workload.calls;
  *triangles = renderer->workload.triangles;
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

static bool
follow_sections (Renderer *renderer, Scene *scene, GError **error)
{
  guint count = 0;
  const Section *sections = scene_sections (scene, &count);

  if (count > 0 && renderer->programs[true][0] == 0
      && !programs_build (renderer->programs[true], true, error))
    {
      programs_delete (renderer->programs[true]);
      return false;
    }
  if (renderer->caps_revision == scene_revision (scene))
    return true;
  renderer->caps_revision = scene_revision (scene);
  g_ptr_array_set_size (renderer->caps, 0);
  for (guint i = 0; i < count; i++)
    g_ptr_array_add (renderer->caps, cap_mesh_new (scene, &sections[i]));
  return true;
}

bool
renderer_prepare (Renderer *renderer, const Frame *frame, GError **error)
{
  const Model *model = scene_model (frame->scene);
  int width = (int) frame->camera.width * frame->scale;
  int height = (int) frame->camera.height * frame->scale;

  glActiveTexture (GL_TEXTURE0);
  if (!targets_resize (&renderer->targets, width, height))
    {
      g_set_error (error, TENON_ERROR, TENON_ERROR_GRAPHICS,
                   _ ("The graphics driver cannot draw a picture of %d × %d pixels"), width, height);
      return false;
    }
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
  return follow_sections (renderer, frame->scene, error);
}

GLint
renderer_uniform (const Renderer *renderer, const char *name)
{
  return glGetUniformLocation (renderer->program, name);
}

void
renderer_spare_sections (const Renderer *renderer, guint spared)
{
  const Placement *eye = &renderer->frame->camera.frame;
  guint count = 0;
  const Section *sections = scene_sections (renderer->frame->scene, &count);
  float planes[MOST_SECTIONS][4] = { { 0 } };

  for (guint i = 0; i < count; i++)
    if ((spared & 1U << i) == 0)
      {
        const Vec3 terms[] = { eye->x, eye->y, eye->z, vec3_sub (eye->origin, sections[i].point) };
        for (int k = 0; k < 4; k++)
          planes[i][k] = (float) vec3_dot (terms[k], sections[i].normal);
      }
  glUniformMatrix4fv (renderer_uniform (renderer, "u_sections"), 1, GL_FALSE, planes[0]);
}

bool
renderer_faces_section (const Renderer *renderer, guint index)
{
  const Camera *camera = &renderer->frame->camera;
  guint count = 0;
  const Section *section = &scene_sections (renderer->frame->scene, &count)[index];
  Vec3 eye = vec3_step (camera->frame.origin, camera->frame.z, camera_eye_distance (camera));

  return vec3_dot (camera->perspective ? vec3_sub (eye, section->point) : camera->frame.z, section->normal)
         > 0;
}

void
renderer_use (Renderer *renderer, ProgramKind kind)
{
  const Frame *frame = renderer->frame;

  renderer->program = renderer->programs[renderer->caps->len > 0][kind];
  glUseProgram (renderer->program);
  glUniformMatrix4fv (renderer_uniform (renderer, "u_view"), 1, GL_FALSE, renderer->matrices.view);
  glUniformMatrix4fv (renderer_uniform (renderer, "u_projection"), 1, GL_FALSE,
                      renderer->matrices.projection);
  glUniform2f (renderer_uniform (renderer, "u_size"), (float) frame->camera.width,
               (float) frame->camera.height);
  glUniform1f (renderer_uniform (renderer, "u_depth_per_pixel"), renderer->matrices.depth_per_pixel);
  glUniform1f (renderer_uniform (renderer, "u_dark"), scene_is_dark (frame->scene));
  glUniform1i (renderer_uniform (renderer, "u_places"), PLACES_UNIT);
  glUniform1i (renderer_uniform (renderer, "u_solid_depth"), TEXTURE_SOLID_DEPTH);
  renderer_spare_sections (renderer, 0);
}

void
renderer_begin_pass (const Renderer *renderer, GLuint framebuffer, int samples)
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

void
renderer_cull (Renderer *renderer, const Sight *sights)
{
  batch_cull (model_mesh_solids (renderer->mesh), sights);
  batch_cull (model_mesh_ghosts (renderer->mesh), sights);
  for (guint i = 0; i < renderer->layers->len; i++)
    layer_mesh_cull (renderer->layers->pdata[i], sights);
  for (guint i = 0; i < renderer->caps->len; i++)
    cap_mesh_cull (renderer->caps->pdata[i], sights);
}

static void
present (Renderer *renderer, GLuint framebuffer)
{
  const Targets *targets = &renderer->targets;

  renderer_begin_pass (renderer, framebuffer, 1);
  glDisable (GL_DEPTH_TEST);
  glBindFramebuffer (GL_READ_FRAMEBUFFER, targets->framebuffers[TARGET_IMAGE]);
  glBlitFramebuffer (0, 0, targets->width, targets->height, 0, 0, targets->width, targets->height,
                     GL_COLOR_BUFFER_BIT, GL_NEAREST);
  glBindFramebuffer (GL_FRAMEBUFFER, framebuffer);
  if (renderer->hover != NULL)
    renderer_draw_hover (renderer);
  glDisable (GL_SCISSOR_TEST);
}

/* A finished picture also serves where a draft would do. */
static bool
stamp_serves (const Stamp *kept, const Stamp *wanted)
{
  return kept->revision == wanted->revision && kept->scale == wanted->scale
         && camera_equal (&kept->camera, &wanted->camera) && (wanted->draft || !kept->draft);
}

static bool
update_picture (Renderer *renderer, const Frame *frame, GError **error)
{
  if (!renderer_prepare (renderer, frame, error))
    return false;

  Stamp stamp = { scene_revision (frame->scene), frame->camera, frame->scale,
                  frame->draft || !renderer_is_complete (renderer) };
  if (stamp_serves (&renderer->picture, &stamp))
    return true;
  renderer->picture = stamp;
  renderer->samples = stamp.draft ? 1 : renderer->targets.samples;
  g_free (renderer->sights);
  renderer->sights = scene_sights (frame->scene, &frame->camera, frame->scale, stamp.draft);
  renderer_cull (renderer, renderer->sights);
  workload_take ();
  renderer_draw_passes (renderer);
  renderer->workload = workload_take ();
  renderer->n_pictures++;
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
