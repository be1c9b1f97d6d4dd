/* Draws scenes with OpenGL 3.3 or OpenGL ES 3.0. Every function needs the same context to be current.
 *
 * Callers describe a picture as plain data, a Scene with its Layers and a Camera, and only the renderer and
 * its meshes hold GL objects. So the viewport, the report and the command line draw alike. Each shape goes to
 * the GPU once, and its parts are instances of it. */
#pragma once

#include "ui/render/picture.h"
#include "ui/render/scene.h"

typedef struct Renderer Renderer;

typedef struct
{
  Scene *scene;
  Camera camera;
  int scale;    /* device pixels to each of the camera's */
  bool draft;   /* without anti-aliasing or fine detail, for speed while the view moves */
  Layer *hover; /* washed over the finished picture, which costs no redrawing; may be NULL */
} Frame;

Renderer *renderer_new (GError **error);
void renderer_free (Renderer *renderer);

/* Draws into the bound framebuffer. The last picture is kept, and used again if it still holds. */
bool renderer_draw (Renderer *renderer, const Frame *frame, GError **error);

/* The finished picture, without labels or hovering. It leaves another framebuffer bound. */
Picture *renderer_take_picture (Renderer *renderer, const Frame *frame, GError **error);

/* A large model reaches the GPU over several frames. False while another is needed. */
bool renderer_is_complete (const Renderer *renderer);

/* How many times the scene has really been drawn. */
guint renderer_count_pictures (const Renderer *renderer);

/* What the last picture took: draw calls, and triangles over all instances. */
void renderer_count_work (const Renderer *renderer, guint64 *calls, guint64 *triangles);

/* Solid parts, lit faces and contacts are picked through ghosts. For a contact, only `face.part` is set. */
Pick renderer_pick (Renderer *renderer, const Frame *frame, double x, double y);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Renderer, renderer_free)
