#include "ui/render/thumbnails.h"

#define MARGIN 1.12

static GBytes *
paint_one (Offscreen *offscreen, Scene *scene, Camera camera, uint32_t part)
{
  const Model *model = scene_model (scene);
  g_autofree bool *hidden = g_new (bool, model->n_parts);

  for (uint32_t i = 0; i < model->n_parts; i++)
    hidden[i] = part != NO_INDEX && i != part;
  scene_set_hidden (scene, hidden);
  camera_fit (&camera, part == NO_INDEX ? scene_see_all (scene, &camera) : scene_see_part (scene, &camera, part),
              MARGIN);

  g_autoptr (Picture) picture = offscreen_draw (offscreen, scene, &camera, NULL);
  return picture != NULL ? picture_to_png (picture, NULL) : NULL;
}

GPtrArray *
thumbnails_paint (const Model *model, const uint32_t *parts, guint count, GCancellable *cancellable,
                  gpointer offscreen)
{
  g_autoptr (GPtrArray) pictures = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  g_autoptr (Scene) scene = scene_new (model);
  Camera camera = camera_new (THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT);

  camera.y_up = model_seems_y_up (model);
  camera_look_from (&camera, camera_view_direction (&camera, &standard_views[0]));
  for (guint i = 0; i < count; i++)
    {
      GBytes *png = g_cancellable_is_cancelled (cancellable) ? NULL : paint_one (offscreen, scene, camera, parts[i]);
      if (png == NULL)
        return NULL;
      g_ptr_array_add (pictures, png);
    }
  return g_steal_pointer (&pictures);
}
