/* Where the model is seen from. Pixels are the view's logical ones, from its top left corner. */
#pragma once

#include "core/geometry/placement.h"

typedef struct
{
  Placement frame; /* the origin is looked at; x points right, y up and z at the viewer */
  double span;     /* millimetres over the view's height, at the origin's depth */
  double width, height;
  bool perspective;
  bool y_up; /* the model stands on its xz plane, as some CAD systems have it, and not on xy */
} Camera;

typedef struct
{
  const char *name;  /* as on the command line */
  const char *label; /* marked with N_() */
  Vec3 from;         /* when z is up */
} StandardView;

/* Ends with a NULL name. The first is the one that a file opens in. */
extern const StandardView standard_views[];

const StandardView *standard_view_find (const char *name);

Camera camera_new (double width, double height);
bool camera_equal (const Camera *a, const Camera *b);

/* Looks along -`from`, upright. */
void camera_look_from (Camera *camera, Vec3 from);

/* Where a standard view is from, given which way is up. */
Vec3 camera_view_direction (const Camera *camera, const StandardView *view);

/* Fills the view with a box that is given in the camera's own frame. `margin` is 1 for a tight fit. */
void camera_fit (Camera *camera, Box seen, double margin);

/* A world box in the camera's frame. */
Box camera_see_box (const Camera *camera, Box box);

/* In each of these, `anchor` is the point that the user holds: it stays under the pointer. */
void camera_orbit (Camera *camera, Vec3 anchor, double dx, double dy);
void camera_pan (Camera *camera, Vec3 anchor, double dx, double dy);
void camera_zoom (Camera *camera, Vec3 anchor, double factor);

/* Part of the way from one view to another. */
Camera camera_blend (const Camera *from, const Camera *to, double t);

/* False if the point is behind the viewer. */
bool camera_project (const Camera *camera, Vec3 point, double *x, double *y);

/* The point under a pixel, `depth` nearer to the viewer than the frame's origin. */
Vec3 camera_unproject (const Camera *camera, double x, double y, double depth);

/* In millimetres, at that depth. Not positive behind the viewer. */
double camera_pixel_size (const Camera *camera, double depth);

/* From the viewer to the frame's origin, in perspective. */
double camera_eye_distance (const Camera *camera);

/* Column-major matrices for points given relative to `centre`, with everything in `bounds` in range. */
typedef struct
{
  float view[16], projection[16];
  float depth_per_pixel; /* what a pixel's length along the line of sight adds to the depth buffer */
} CameraMatrices;

CameraMatrices camera_matrices (const Camera *camera, Vec3 centre, Box bounds);
