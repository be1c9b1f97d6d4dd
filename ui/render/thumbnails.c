#include "ui/render/thumbnails.h"

#include "core/catalog/search.h"

#define MARGIN 1.2

static GBytes *
paint_one (Offscreen *offscreen, Scene *scene, Camera camera, uint32_t part)
{
  const Model *model = scene_model (scene);
  g_autofree bool *hidden = g_new (bool, model->n_parts);

  for (uint32_t i = 0; i < model->n_parts; i++)
    hidden[i] = part != NO_INDEX && i != part;
  scene_set_hidden (scene, hidden);
  camera_fit (&camera,
              part == NO_INDEX ? scene_see_all (scene, &camera) : scene_see_part (scene, &camera, part),
              MARGIN);

  g_autoptr (Picture) picture = offscreen_draw (offscreen, scene, &camera, NULL);
  return picture != NULL ? picture_to_png (picture, NULL) : NULL;
}

/* In the part's own box, so that like parts look alike however they lie in their assemblies. */
static void
look_at_part (Camera *camera, const CatalogPart *part)
{
  Vec3 from = vec3_step (vec3_step (vec3_scale (part->axes[0], 0.7), part->axes[1], 1), part->axes[2], 0.85);

  camera->frame = placement_from_axes (camera->frame.origin, from, vec3_cross (part->axes[2], from));
}

GPtrArray *
thumbnails_paint (const Model *model, const GPtrArray *parts, GCancellable *cancellable, gpointer offscreen)
{
  g_autoptr (GPtrArray) pictures = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  g_autoptr (Scene) scene = scene_new (model);

  for (guint i = 0; i < parts->len + (model->n_parts > 1); i++)
    {
      const CatalogPart *part = i < parts->len ? parts->pdata[i] : NULL;
      Camera camera = camera_new (THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT);

      if (part != NULL)
        look_at_part (&camera, part);
      else
        camera_face_model (&camera, model);

      GBytes *png = g_cancellable_is_cancelled (cancellable)
                        ? NULL
                        : paint_one (offscreen, scene, camera, part != NULL ? part->index : NO_INDEX);
      if (png == NULL)
        return NULL;
      g_ptr_array_add (pictures, png);
    }
  return g_steal_pointer (&pictures);
}
