/* The labels of a scene's layers, laid out so that none covers another. The viewport and pictures share this.
 */
#pragma once

#include "ui/render/picture.h"
#include "ui/render/scene.h"

#include <pango/pangocairo.h>

typedef struct
{
  PangoLayout *layout;
  cairo_rectangle_t place;
  double x, y; /* what it points at */
  Colour colour;
} PlacedLabel;

/* A PlacedLabel for each that is in view and finds room, clear of the `obstacles`. The caller owns the array.
 */
GArray *labels_lay_out (Scene *scene, const Camera *camera, PangoContext *context,
                        const cairo_rectangle_t *obstacles, guint n_obstacles);

/* Draw every leader first, so that none crosses a label's text. */
void label_draw_leader (const PlacedLabel *label, cairo_t *cairo, bool dark);
void label_draw (const PlacedLabel *label, cairo_t *cairo, bool dark);

/* Onto a picture of the scene, of any whole multiple of the camera's size. `font` may be NULL. */
void picture_draw_labels (Picture *picture, Scene *scene, const Camera *camera, PangoContext *font);
