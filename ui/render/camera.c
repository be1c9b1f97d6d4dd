#include "ui/render/camera.h"

#include <glib/gi18n.h>

/* The tangent of half the field of view: 30 degrees in all, which distorts little. */
#define HALF_FIELD 0.268
#define RADIANS_PER_PIXEL 0.008
#define SMALLEST_SPAN 1e-2
#define LARGEST_SPAN 1e9

const StandardView standard_views[] = {
  { "iso", N_ ("Isometric"), { 1, -1.25, 0.95 } },
  { "front", N_ ("Front"), { 0, -1, 0 } },
  { "back", N_ ("Back"), { 0, 1, 0 } },
  { "left", N_ ("Left"), { -1, 0, 0 } },
  { "right", N_ ("Right"), { 1, 0, 0 } },
  { "top", N_ ("Top"), { 0, 0, 1 } },
  { "bottom", N_ ("Bottom"), { 0, 0, -1 } },
  { NULL },
};

const StandardView *
standard_view_find (const char *name)
{
  for (const StandardView *view = standard_views; view->name != NULL; view++)
    if (g_str_equal (view->name, name))
      return view;
  return NULL;
}

Camera
camera_new (double width, double height)
{
  Camera camera = { placement_identity (), 100, width, height, false };

  camera_look_from (&camera, standard_views[0].from);
  return camera;
}

bool
camera_equal (const Camera *a, const Camera *b)
{
  return vec3_distance (a->frame.origin, b->frame.origin) == 0 && vec3_distance (a->frame.x, b->frame.x) == 0
         && vec3_distance (a->frame.z, b->frame.z) == 0 && a->span == b->span && a->width == b->width
         && a->height == b->height && a->perspective == b->perspective;
}

Vec3
camera_view_direction (const Camera *camera, const StandardView *view)
{
  return camera->y_up ? vec3 (view->from.x, view->from.z, -view->from.y) : view->from;
}

void
camera_look_from (Camera *camera, Vec3 from)
{
  Vec3 right = vec3_cross (vec3 (0, camera->y_up, !camera->y_up), vec3_normalize (from));

  camera->frame = placement_from_axes (camera->frame.origin, vec3_normalize (from),
                                       vec3_length (right) < 1e-6 ? vec3 (1, 0, 0) : right);
}

Box
camera_see_box (const Camera *camera, Box box)
{
  Placement inverse = placement_inverse (&camera->frame);

  return box_is_empty (box) ? box : placement_box (&inverse, box);
}

void
camera_fit (Camera *camera, Box seen, double margin)
{
  if (box_is_empty (seen))
    return;

  Vec3 size = vec3_sub (seen.max, seen.min);
  double span = margin * MAX (size.y, size.x * camera->height / camera->width);

  if (camera->perspective)
    span += size.z * HALF_FIELD;
  camera->frame.origin = placement_point (&camera->frame, box_centre (seen));
  camera->span = CLAMP (span, SMALLEST_SPAN, LARGEST_SPAN);
}

double
camera_eye_distance (const Camera *camera)
{
  return camera->span / (2 * HALF_FIELD);
}

static double
depth_of (const Camera *camera, Vec3 point)
{
  return vec3_dot (vec3_sub (point, camera->frame.origin), camera->frame.z);
}

double
camera_pixel_size (const Camera *camera, double depth)
{
  double size = camera->span / camera->height;

  return camera->perspective ? size * (1 - depth / camera_eye_distance (camera)) : size;
}

void
camera_orbit (Camera *camera, Vec3 anchor, double dx, double dy)
{
  Vec3 turn = vec3_step (vec3_scale (camera->frame.y, -dx), camera->frame.x, -dy);

  if (vec3_length (turn) == 0)
    return;

  Placement rotation =
      placement_rotation (anchor, vec3_normalize (turn), vec3_length (turn) * RADIANS_PER_PIXEL);
  Placement frame = placement_compose (&rotation, &camera->frame);
  camera->frame = placement_from_axes (frame.origin, vec3_normalize (frame.z), frame.x);
}

void
camera_pan (Camera *camera, Vec3 anchor, double dx, double dy)
{
  double size = camera_pixel_size (camera, depth_of (camera, anchor));

  camera->frame.origin =
      vec3_step (vec3_step (camera->frame.origin, camera->frame.x, -dx * size), camera->frame.y, dy * size);
}

void
camera_zoom (Camera *camera, Vec3 anchor, double factor)
{
  double span = CLAMP (camera->span / factor, SMALLEST_SPAN, LARGEST_SPAN);

  camera->frame.origin = vec3_lerp (anchor, camera->frame.origin, span / camera->span);
  camera->span = span;
}

/* Moves a unit vector along the great circle; opposite ones pass by way of `detour`. */
static Vec3
swing (Vec3 from, Vec3 to, Vec3 detour, double t)
{
  Vec3 side = vec3_reject (to, from);
  double angle = t * vec3_angle (from, to);

  side = vec3_length (side) < 1e-6 ? detour : vec3_normalize (side);
  return vec3_step (vec3_scale (from, cos (angle)), side, sin (angle));
}

Camera
camera_blend (const Camera *from, const Camera *to, double t)
{
  Camera camera = *to;

  if (t >= 1)
    return camera;

  Vec3 z = swing (from->frame.z, to->frame.z, from->frame.x, t);
  Vec3 y = swing (from->frame.y, to->frame.y, from->frame.x, t);
  Vec3 x = vec3_cross (y, z);
  camera.frame = placement_from_axes (vec3_lerp (from->frame.origin, to->frame.origin, t), z,
                                      vec3_length (x) < 1e-6 ? vec3_perpendicular (z) : x);
  camera.span = from->span + t * (to->span - from->span);
  return camera;
}

bool
camera_project (const Camera *camera, Vec3 point, double *x, double *y)
{
  Vec3 offset = vec3_sub (point, camera->frame.origin);
  double size = camera_pixel_size (camera, depth_of (camera, point));

  if (size <= 0)
    return false;
  *x = camera->width / 2 + vec3_dot (offset, camera->frame.x) / size;
  *y = camera->height / 2 - vec3_dot (offset, camera->frame.y) / size;
  return true;
}

Vec3
camera_unproject (const Camera *camera, double x, double y, double depth)
{
  double size = camera_pixel_size (camera, depth);

  return placement_point (&camera->frame,
                          vec3 ((x - camera->width / 2) * size, (camera->height / 2 - y) * size, depth));
}

CameraMatrices
camera_matrices (const Camera *camera, Vec3 centre, Box bounds)
{
  CameraMatrices matrices = { 0 };
  const Vec3 axes[] = { camera->frame.x, camera->frame.y, camera->frame.z };

  for (int row = 0; row < 3; row++)
    {
      for (int column = 0; column < 3; column++)
        matrices.view[4 * column + row] = (float) vec3_at (axes[row], column);
      matrices.view[12 + row] = (float) vec3_dot (axes[row], vec3_sub (centre, camera->frame.origin));
    }
  matrices.view[15] = 1;

  /* Twice the room that the parts need, since arrows and dimensions reach past them. */
  double reach = MAX (box_diagonal (bounds), 1);
  double middle = box_is_empty (bounds) ? 0 : depth_of (camera, box_centre (bounds));
  double front = middle + reach;
  double back = middle - reach;
  double shrink = camera->perspective ? 1 / camera_eye_distance (camera) : 0;

  if (camera->perspective)
    {
      front = MIN (front, 0.98 / shrink);
      back = MIN (back, front - reach);
    }

  /* With w = 1 - shrink * z, depth = (slope * z + offset) / w is -1 at the front and 1 at the back. */
  double slope = (2 - shrink * (front + back)) / (back - front);
  double offset = 1 - shrink * back - slope * back;
  matrices.projection[0] = (float) (2 * camera->height / (camera->span * camera->width));
  matrices.projection[5] = (float) (2 / camera->span);
  matrices.projection[10] = (float) slope;
  matrices.projection[11] = (float) -shrink;
  matrices.projection[14] = (float) offset;
  matrices.projection[15] = 1;
  matrices.depth_per_pixel = (float) (fabs (slope + shrink * offset) / 2 * camera_pixel_size (camera, 0));
  return matrices;
}
