#include "ui/viewport/view-cube.h"

#include "ui/render/palette.h"

#include <adwaita.h>
#include <glib/gi18n.h>

/* In pixels. */
#define SIDE 124
#define HALF_EDGE 27.0
#define CLICK_SLACK 4

/* As shares of half an edge: where a face's middle gives way to its rim, and where the axes end. */
#define RIM 0.58
#define AXIS_END 1.3

struct _TenonViewCube
{
  GtkWidget parent_instance;

  Camera camera;
  Vec3 hovered; /* zero for none */
  bool dragging;
  double drag_x, drag_y;
};

G_DEFINE_FINAL_TYPE (TenonViewCube, tenon_view_cube, GTK_TYPE_WIDGET)

void
tenon_view_cube_follow (TenonViewCube *self, const Camera *camera)
{
  if (vec3_distance (camera->frame.x, self->camera.frame.x) > 0
      || vec3_distance (camera->frame.z, self->camera.frame.z) > 0 || camera->y_up != self->camera.y_up)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->camera = *camera;
}

void
tenon_view_cube_locate (TenonViewCube *self, Vec3 point, double *x, double *y)
{
  *x = SIDE / 2.0 + HALF_EDGE * vec3_dot (point, self->camera.frame.x);
  *y = SIDE / 2.0 - HALF_EDGE * vec3_dot (point, self->camera.frame.y);
}

/* A face's frame, as its standard view has it; and the map from that, in pixels with y down, to the widget.
 * False if the face is turned away. */
static bool
see_face (TenonViewCube *self, const StandardView *view, Placement *frame, cairo_matrix_t *matrix)
{
  const Placement *eye = &self->camera.frame;
  Camera facing = self->camera;

  camera_look_from (&facing, camera_view_direction (&facing, view));
  *frame = facing.frame;
  cairo_matrix_init (matrix, vec3_dot (frame->x, eye->x), -vec3_dot (frame->x, eye->y),
                     -vec3_dot (frame->y, eye->x), vec3_dot (frame->y, eye->y), 0, 0);
  tenon_view_cube_locate (self, frame->z, &matrix->x0, &matrix->y0);
  return vec3_dot (frame->z, eye->z) > 0.02;
}

static double
band_of (double pixels)
{
  return fabs (pixels) < RIM * HALF_EDGE ? 0 : copysign (1, pixels);
}

/* The direction of the face, edge or corner there, or zero. */
static Vec3
direction_at (TenonViewCube *self, double x, double y)
{
  for (const StandardView *view = standard_views + 1; view->name != NULL; view++)
    {
      Placement frame;
      cairo_matrix_t matrix;
      double u = x;
      double v = y;

      if (!see_face (self, view, &frame, &matrix))
        continue;
      cairo_matrix_invert (&matrix);
      cairo_matrix_transform_point (&matrix, &u, &v);
      if (fmax (fabs (u), fabs (v)) <= HALF_EDGE + 1)
        return placement_direction (&frame, vec3 (band_of (u), -band_of (v), 1));
    }
  return vec3 (0, 0, 0);
}

static void
draw_text (TenonViewCube *self, cairo_t *cairo, const char *text, double widest)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), text);
  int width = 0;
  int height = 0;

  pango_layout_get_pixel_size (layout, &width, &height);

  double scale = fmin (1, widest / width);
  cairo_save (cairo);
  cairo_scale (cairo, scale, scale);
  cairo_move_to (cairo, -width / 2.0, -height / 2.0);
  pango_cairo_layout_path (cairo, layout);
  cairo_fill (cairo);
  cairo_restore (cairo);
}

static void
draw_face (TenonViewCube *self, cairo_t *cairo, const StandardView *view, bool dark)
{
  static const double stops[] = { -HALF_EDGE, -RIM * HALF_EDGE, RIM * HALF_EDGE, HALF_EDGE };
  Placement frame;
  cairo_matrix_t matrix;

  if (!see_face (self, view, &frame, &matrix))
    return;

  double light =
      0.6 * vec3_dot (frame.z, self->camera.frame.y) - 0.3 * vec3_dot (frame.z, self->camera.frame.x);
  double grey = (dark ? 0.33 : 0.93) + 0.11 * light;
  double ink = dark ? 0.95 : 0.18;
  cairo_save (cairo);
  cairo_transform (cairo, &matrix);
  cairo_set_source_rgb (cairo, grey - 0.045, grey - 0.035, grey - 0.015);
  cairo_rectangle (cairo, -HALF_EDGE, -HALF_EDGE, 2 * HALF_EDGE, 2 * HALF_EDGE);
  cairo_fill (cairo);
  for (int row = 0; row < 3; row++)
    for (int column = 0; column < 3; column++)
      {
        Colour lit = COLOUR_HOVER;

        if (vec3_distance (placement_direction (&frame, vec3 (column - 1, 1 - row, 1)), self->hovered) < 0.1)
          cairo_set_source_rgba (cairo, lit.red, lit.green, lit.blue, 0.75);
        else if ((row + column) % 2 == 0)
          cairo_set_source_rgb (cairo, grey, grey + 0.005, grey + 0.02);
        else
          continue;
        cairo_rectangle (cairo, stops[column], stops[row], stops[column + 1] - stops[column],
                         stops[row + 1] - stops[row]);
        cairo_fill (cairo);
      }
  cairo_set_source_rgb (cairo, ink, ink, ink);
  draw_text (self, cairo, _ (view->label), 1.75 * HALF_EDGE);
  cairo_rectangle (cairo, -HALF_EDGE, -HALF_EDGE, 2 * HALF_EDGE, 2 * HALF_EDGE);
  cairo_restore (cairo);
  cairo_set_source_rgb (cairo, 0.53, 0.55, 0.59);
  cairo_set_line_width (cairo, 1);
  cairo_stroke (cairo);
}

/* Along the edges from the least corner. Each is drawn before the cube or after, as its edge is hidden or
 * not. */
static void
draw_axes (TenonViewCube *self, cairo_t *cairo, bool in_front)
{
  static const char *const names[] = { "X", "Y", "Z" };
  static const uint32_t colours[] = { 0xe0561f, 0x1aa373, 0x408ceb };
  const Vec3 corner = { -1, -1, -1 };
  Vec3 viewer = self->camera.frame.z;

  for (int axis = 0; axis < 3; axis++)
    {
      Vec3 along = vec3 (axis == 0, axis == 1, axis == 2);
      Colour colour = colour_from_rgb (colours[axis]);
      double x[2];
      double y[2];

      if (fabs (vec3_at (viewer, axis)) > 0.97
          || in_front != (fmin (vec3_at (viewer, (axis + 1) % 3), vec3_at (viewer, (axis + 2) % 3)) < 0.02))
        continue;
      tenon_view_cube_locate (self, corner, &x[0], &y[0]);
      tenon_view_cube_locate (self, vec3_step (corner, along, 1 + AXIS_END), &x[1], &y[1]);
      cairo_set_source_rgb (cairo, colour.red, colour.green, colour.blue);
      cairo_set_line_width (cairo, 2);
      cairo_move_to (cairo, x[0], y[0]);
      cairo_line_to (cairo, x[1], y[1]);
      cairo_stroke (cairo);

      double beyond = 6 / hypot (x[1] - x[0], y[1] - y[0]);
      cairo_save (cairo);
      cairo_translate (cairo, x[1] + beyond * (x[1] - x[0]), y[1] + beyond * (y[1] - y[0]));
      draw_text (self, cairo, names[axis], SIDE);
      cairo_restore (cairo);
    }
}

static void
snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  TenonViewCube *self = TENON_VIEW_CUBE (widget);
  cairo_t *cairo = gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, SIDE, SIDE));

  cairo_set_line_join (cairo, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_cap (cairo, CAIRO_LINE_CAP_ROUND);
  draw_axes (self, cairo, false);
  for (const StandardView *view = standard_views + 1; view->name != NULL; view++)
    draw_face (self, cairo, view, adw_style_manager_get_dark (adw_style_manager_get_default ()));
  draw_axes (self, cairo, true);
  cairo_destroy (cairo);
}

/* Beside the cube, the pointer reaches the model. */
static gboolean
contains (GtkWidget *widget, double x, double y)
{
  return vec3_length (direction_at (TENON_VIEW_CUBE (widget), x, y)) > 0;
}

static void
on_motion (TenonViewCube *self, double x, double y)
{
  Vec3 hovered = self->dragging ? vec3 (0, 0, 0) : direction_at (self, x, y);

  if (vec3_distance (hovered, self->hovered) > 0)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->hovered = hovered;
}

static void
on_leave (TenonViewCube *self)
{
  on_motion (self, -SIDE, -SIDE);
}

static void
on_drag_update (TenonViewCube *self, double dx, double dy)
{
  self->dragging = self->dragging || hypot (dx, dy) > CLICK_SLACK;
  if (!self->dragging)
    return;
  g_signal_emit_by_name (self, "turned", dx - self->drag_x, dy - self->drag_y);
  self->drag_x = dx;
  self->drag_y = dy;
}

static void
on_drag_end (TenonViewCube *self, double dx, double dy, GtkGestureDrag *gesture)
{
  double x = 0;
  double y = 0;

  gtk_gesture_drag_get_start_point (gesture, &x, &y);

  Vec3 from = direction_at (self, x, y);
  if (!self->dragging && vec3_length (from) > 0)
    g_signal_emit_by_name (self, "chosen", &from);
  self->dragging = false;
  self->drag_x = self->drag_y = 0;
}

static void
tenon_view_cube_class_init (TenonViewCubeClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->snapshot = snapshot;
  widget_class->contains = contains;
  gtk_widget_class_set_css_name (widget_class, "viewcube");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  g_signal_new ("chosen", TENON_TYPE_VIEW_CUBE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                G_TYPE_POINTER);
  g_signal_new ("turned", TENON_TYPE_VIEW_CUBE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                G_TYPE_DOUBLE, G_TYPE_DOUBLE);
}

static void
tenon_view_cube_init (TenonViewCube *self)
{
  gpointer drag = gtk_gesture_drag_new ();
  gpointer motion = gtk_event_controller_motion_new ();

  self->camera = camera_new (1, 1);
  gtk_widget_set_size_request (GTK_WIDGET (self), SIDE, SIDE);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (motion, "enter", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  gtk_widget_add_controller (GTK_WIDGET (self), drag);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}
