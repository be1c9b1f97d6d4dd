/* Pictures with no display, through surfaceless EGL. */
#pragma once

#include "ui/render/renderer.h"

/* A GL context of its own. Use it from one thread at a time, on which no other context is current. */
typedef struct Offscreen Offscreen;

/* Rows of RGBA bytes, from the top. */
typedef struct
{
  int width, height;
  uint8_t *pixels;
} Picture;

/* It takes OpenGL 3.3 if there is any, else OpenGL ES 3.0; TENON_GLES=1 asks for the latter. */
Offscreen *offscreen_new (GError **error);
void offscreen_free (Offscreen *offscreen);

/* At the camera's size. Labels are not drawn. */
Picture *offscreen_draw (Offscreen *offscreen, Scene *scene, const Camera *camera, GError **error);
Pick offscreen_pick (Offscreen *offscreen, Scene *scene, const Camera *camera, double x, double y);

GBytes *picture_to_png (const Picture *picture, GError **error);
void picture_free (Picture *picture);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Offscreen, offscreen_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Picture, picture_free)
