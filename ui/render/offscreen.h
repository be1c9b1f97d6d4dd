/* Pictures with no display, through surfaceless EGL. */
#pragma once

#include "ui/render/renderer.h"

/* A GL context of its own. Use and free it from one thread at a time, on which no other context is current.
 */
typedef struct Offscreen Offscreen;

/* It takes OpenGL 3.3 if there is any, else OpenGL ES 3.0; TENON_GLES=1 asks for the latter. */
Offscreen *offscreen_new (GError **error);
void offscreen_free (Offscreen *offscreen);

/* At the camera's size, with the labels. */
Picture *offscreen_draw (Offscreen *offscreen, Scene *scene, const Camera *camera, GError **error);

/* The same picture with `scale` times the pixels along each side, for print and dense screens. */
Picture *offscreen_draw_scaled (Offscreen *offscreen, Scene *scene, const Camera *camera, int scale,
                                GError **error);
Picture *offscreen_draw_frame (Offscreen *offscreen, const Frame *frame, GError **error);

/* For its counts. */
const Renderer *offscreen_renderer (const Offscreen *offscreen);

Pick offscreen_pick (Offscreen *offscreen, Scene *scene, const Camera *camera, double x, double y);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Offscreen, offscreen_free)
