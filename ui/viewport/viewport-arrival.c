/* The parts of a file that is still being read. They can be looked at from any side, but not picked: the
 * scene that panels know stays that of the document's model. */
#include "ui/viewport/viewport-private.h"

Scene *
viewport_drawn_scene (TenonViewport *self)
{
  return self->arriving != NULL ? self->arriving : self->scene;
}

void
viewport_face_model (TenonViewport *self, const Model *model)
{
  viewport_take_over (self);
  camera_face_model (&self->camera, model);
  g_object_notify (G_OBJECT (self), "y-up");
  self->fitted = true;
}

bool
viewport_end_arrival (TenonViewport *self)
{
  bool was_moved = self->arriving != NULL && !self->fitted;

  g_clear_pointer (&self->arriving, scene_free);
  gtk_widget_set_sensitive (self->toolbar, TRUE);
  gtk_widget_set_sensitive (GTK_WIDGET (self->sections), TRUE);
  return was_moved;
}

/* The reading failed or was cancelled. */
static void
return_to_model (TenonViewport *self)
{
  viewport_end_arrival (self);
  viewport_take_over (self);
  self->camera_before.width = self->camera.width;
  self->camera_before.height = self->camera.height;
  self->camera = self->camera_before;
  g_object_notify (G_OBJECT (self), "y-up");
  viewport_redraw (self);
}

void
viewport_follow_preview (TenonViewport *self)
{
  const Model *preview = tenon_document_get_preview (self->document);

  if (preview == NULL && self->arriving != NULL)
    return_to_model (self);

  /* A file that is read again stays as it is meanwhile. */
  if (preview == NULL
      || (self->scene != NULL && g_str_equal (scene_model (self->scene)->path, preview->path)))
    return;
  if (self->arriving == NULL)
    {
      self->camera_before = self->camera;
      viewport_hover_pick (self, &NO_PICK);
      viewport_face_model (self, preview);
    }
  g_clear_pointer (&self->arriving, scene_free);
  self->arriving = scene_new (preview);
  scene_set_neutral (self->arriving, self->neutral);
  scene_set_dark (self->arriving, adw_style_manager_get_dark (adw_style_manager_get_default ()));
  gtk_widget_set_sensitive (self->toolbar, FALSE);
  gtk_widget_set_sensitive (GTK_WIDGET (self->sections), FALSE);
  viewport_refit (self);
  viewport_redraw_moving (self);
}
