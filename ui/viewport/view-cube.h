/* The cube in the viewport's corner. It turns with the model, and carries the world's axes.
 *
 * "chosen" (const Vec3 *from) is emitted for a click on a face, an edge or a corner, and "turned" (double dx,
 * double dy) for each step of a drag. */
#pragma once

#include "ui/render/camera.h"

#include <gtk/gtk.h>

#define TENON_TYPE_VIEW_CUBE (tenon_view_cube_get_type ())
G_DECLARE_FINAL_TYPE (TenonViewCube, tenon_view_cube, TENON, VIEW_CUBE, GtkWidget)

void tenon_view_cube_follow (TenonViewCube *self, const Camera *camera);

/* Where a point of the cube is in the widget. The cube runs from -1 to 1 along the world's axes. */
void tenon_view_cube_locate (TenonViewCube *self, Vec3 point, double *x, double *y);
