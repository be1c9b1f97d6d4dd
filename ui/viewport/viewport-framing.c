/* Fitting the view to things, and gliding there. */
#include "ui/viewport/viewport-private.h"

#define GLIDE_MILLISECONDS 280

/* Room around the whole model, around parts, and around a joint, whose arrows reach past it. */
#define MODEL_MARGIN 1.18
#define PART_MARGIN 1.5
#define JOINT_MARGIN 2.7

static void
glide_step (double t, gpointer data)
{
  TenonViewport *self = data;

  if (self->scene == NULL)
    return;
  self->camera = camera_blend (&self->glide_from, &self->glide_to, t);
  viewport_redraw_moving (self);
}

void
viewport_init_framing (TenonViewport *self)
{
  self->glide = adw_timed_animation_new (GTK_WIDGET (self), 0, 1, GLIDE_MILLISECONDS,
                                         adw_callback_animation_target_new (glide_step, self, NULL));
}

static bool
is_gliding (TenonViewport *self)
{
  return adw_animation_get_state (self->glide) == ADW_ANIMATION_PLAYING;
}

void
viewport_take_over (TenonViewport *self)
{
  if (is_gliding (self))
    adw_animation_pause (self->glide);
  self->fitted = false;
}

void
viewport_refit (TenonViewport *self)
{
  if (self->scene == NULL || !self->fitted)
    return;

  Camera *camera = is_gliding (self) ? &self->glide_to : &self->camera;
  camera_fit (camera, scene_see_all (self->scene, camera), MODEL_MARGIN);
}

/* `seen` is in the frame of `target`. */
static void
glide_to (TenonViewport *self, Camera target, Box seen, double margin)
{
  if (box_is_empty (seen))
    return;
  viewport_take_over (self);
  camera_fit (&target, seen, margin);
  self->glide_from = self->camera;
  self->glide_to = target;
  adw_animation_play (self->glide);
}

/* However flat or thin it looks from here, a joint gets room for its whole size. */
static void
glide_to_joint (TenonViewport *self, Box seen)
{
  if (box_is_empty (seen))
    return;

  Vec3 size = vec3_sub (seen.max, seen.min);
  Box middle = box_add_point (box_empty (), box_centre (seen));
  glide_to (self, self->camera, box_union (seen, box_grow (middle, size.z / 2)), JOINT_MARGIN);
}

void
tenon_viewport_frame_all (TenonViewport *self)
{
  if (self->scene == NULL)
    return;

  Camera target = is_gliding (self) ? self->glide_to : self->camera;
  glide_to (self, target, scene_see_all (self->scene, &target), MODEL_MARGIN);
  self->fitted = true;
}

void
tenon_viewport_look_from (TenonViewport *self, Vec3 direction)
{
  Camera target = self->camera;

  if (self->scene == NULL)
    return;
  camera_look_from (&target, direction);
  glide_to (self, target, scene_see_all (self->scene, &target), MODEL_MARGIN);
  self->fitted = true;
}

void
tenon_viewport_frame_parts (TenonViewport *self, const uint32_t *parts, guint count)
{
  Box seen = box_empty ();

  for (guint i = 0; self->scene != NULL && i < count; i++)
    seen = box_union (seen, scene_see_part (self->scene, &self->camera, parts[i]));
  glide_to (self, self->camera, seen, PART_MARGIN);
}

void
tenon_viewport_frame_faces (TenonViewport *self, const FaceRef *faces, guint count)
{
  Box seen = box_empty ();

  for (guint i = 0; self->scene != NULL && i < count; i++)
    if (faces[i].part != NO_INDEX)
      seen = box_union (seen, scene_see_face (self->scene, &self->camera, faces[i]));
  glide_to (self, self->camera, seen, PART_MARGIN);
}

static Box
see_contacts (TenonViewport *self, Range range, Box seen)
{
  const Contacts *contacts = tenon_document_get_contacts (self->document);

  for (uint32_t i = range.first; contacts != NULL && i < contacts->n_items && i - range.first < range.count;
       i++)
    seen = box_union (seen, scene_see_contact (self->scene, &self->camera, &contacts->items[i]));
  return seen;
}

void
tenon_viewport_frame_contacts (TenonViewport *self, const uint32_t *contacts, guint count)
{
  Box seen = box_empty ();

  for (guint i = 0; self->scene != NULL && i < count; i++)
    seen = see_contacts (self, (Range){ contacts[i], 1 }, seen);
  glide_to_joint (self, seen);
}

void
tenon_viewport_frame_box (TenonViewport *self, uint32_t part, Box box)
{
  if (self->scene == NULL || box_is_empty (box))
    return;

  Placement shift = placement_translation (
      vec3_sub (scene_show_point (self->scene, part, box_centre (box)), box_centre (box)));
  glide_to (self, self->camera, camera_see_box (&self->camera, placement_box (&shift, box)), PART_MARGIN);
}

void
tenon_viewport_frame_selection (TenonViewport *self)
{
  Selection selection = tenon_document_get_selection (self->document);
  g_autoptr (GArray) parts = tenon_document_list_selected_parts (self->document);

  if (self->scene == NULL)
    return;
  if (selection.kind == SELECTION_NONE)
    tenon_viewport_frame_all (self);
  else if (selection.kind == SELECTION_FACE)
    tenon_viewport_frame_faces (self, &selection.face, 1);
  else if (selection.kind == SELECTION_CONTACT)
    tenon_viewport_frame_contacts (self, &selection.index, 1);
  else if (selection.kind == SELECTION_PAIR)
    {
      Range range = tenon_document_get_contacts (self->document)->pairs[selection.index].contacts;
      glide_to_joint (self, see_contacts (self, range, box_empty ()));
    }
  else if (selection.kind == SELECTION_INTERLOCK)
    {
      g_autoptr (GArray) contacts = interlock_list_contacts (
          tenon_document_get_interlocks (self->document)->items->pdata[selection.index]);
      tenon_viewport_frame_contacts (self, (const uint32_t *) contacts->data, contacts->len);
    }
  else if (selection.kind == SELECTION_MATCH)
    {
      const Match *match = tenon_document_get_recognition (self->document)->matches->pdata[selection.index];
      tenon_viewport_frame_contacts (self, match->contacts, match->definition->pairs->len);
    }
  else
    tenon_viewport_frame_parts (self, (const uint32_t *) parts->data, parts->len);
}
