/* The pointer, touchpad and keys in the view. */
#include "ui/viewport/viewport-private.h"

/* In pixels. A press that strays less than this is a click. */
#define CLICK_SLACK 4
#define KEY_STEP 30
#define TOUCHPAD_PIXELS_PER_NOTCH 25

#define ZOOM_PER_NOTCH 1.2

/* The point under the pointer; over the background, the middle of the view at the model's depth. */
static Vec3
find_anchor (TenonViewport *self, double x, double y)
{
  Pick pick = tenon_viewport_pick (self, x, y);
  const Placement *frame = &self->camera.frame;
  Box bounds = scene_bounds (self->scene);

  if (pick.kind != PICK_NOTHING)
    return pick.shown;
  if (box_is_empty (bounds) || self->camera.perspective)
    return frame->origin;
  return vec3_step (frame->origin, frame->z,
                    vec3_dot (vec3_sub (box_centre (bounds), frame->origin), frame->z));
}

static GdkModifierType
modifiers_of (gpointer controller)
{
  return gtk_event_controller_get_current_event_state (controller);
}

static void
on_drag_begin (TenonViewport *self, double x, double y, GtkGestureDrag *gesture)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->area));
  self->drag = self->scene == NULL ? DRAG_NONE : DRAG_PENDING;
  self->drag_x = self->drag_y = 0;
}

static bool
offer_drag (TenonViewport *self, double x, double y)
{
  Pick pick = tenon_viewport_pick (self, x, y);
  gboolean taken = FALSE;

  if (pick.kind != PICK_NOTHING)
    g_signal_emit_by_name (self, "grabbed", &pick, &taken);
  return taken;
}

static void
start_moving (TenonViewport *self, GtkGestureDrag *gesture)
{
  guint button = gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture));
  bool modified = (modifiers_of (gesture) & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) != 0;
  double x = 0;
  double y = 0;

  gtk_gesture_drag_get_start_point (gesture, &x, &y);
  self->anchor = find_anchor (self, x, y);
  self->drag = button == GDK_BUTTON_SECONDARY || modified ? DRAG_PAN : DRAG_ORBIT;
  if (self->drag == DRAG_ORBIT && button == GDK_BUTTON_PRIMARY && offer_drag (self, x, y))
    self->drag = DRAG_TAKEN;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self->area), self->drag == DRAG_PAN ? "move" : "grabbing");
}

static void
on_drag_update (TenonViewport *self, double dx, double dy, GtkGestureDrag *gesture)
{
  double x = 0;
  double y = 0;

  if (self->drag == DRAG_PENDING && hypot (dx, dy) > CLICK_SLACK)
    start_moving (self, gesture);
  if (self->drag == DRAG_TAKEN && gtk_gesture_drag_get_start_point (gesture, &x, &y))
    g_signal_emit_by_name (self, "pulled", x + dx, y + dy);
  if (self->drag != DRAG_ORBIT && self->drag != DRAG_PAN)
    return;
  viewport_take_over (self);
  (self->drag == DRAG_PAN ? camera_pan : camera_orbit) (&self->camera, self->anchor, dx - self->drag_x,
                                                        dy - self->drag_y);
  self->drag_x = dx;
  self->drag_y = dy;
  viewport_redraw_moving (self);
}

static void
click (TenonViewport *self, double x, double y, GdkModifierType modifiers)
{
  Pick pick = tenon_viewport_pick (self, x, y);

  viewport_emit_pick (self, &pick, modifiers);
}

static void
on_drag_end (TenonViewport *self, double dx, double dy, GtkGestureDrag *gesture)
{
  guint button = gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture));
  bool clicked = self->drag == DRAG_PENDING && hypot (dx, dy) <= CLICK_SLACK;
  double x = 0;
  double y = 0;

  self->drag = DRAG_NONE;
  gtk_widget_set_cursor (GTK_WIDGET (self->area), NULL);
  gtk_gesture_drag_get_start_point (gesture, &x, &y);
  if (clicked && button == GDK_BUTTON_SECONDARY)
    viewport_show_menu (self, x, y);
  else if (clicked && button == GDK_BUTTON_PRIMARY)
    click (self, x, y, modifiers_of (gesture));
  viewport_queue_hover (self);
}

static void
on_drag_cancel (TenonViewport *self)
{
  self->drag = DRAG_NONE;
}

static void
on_pressed (TenonViewport *self, int count)
{
  if (count != 2)
    return;
  self->drag = DRAG_NONE;
  tenon_viewport_frame_selection (self);
}

static void
zoom_at (TenonViewport *self, double x, double y, double factor)
{
  if (self->scene == NULL)
    return;

  /* Depth matters only in perspective. */
  Pick pick = self->camera.perspective ? tenon_viewport_pick (self, x, y) : (Pick){ PICK_NOTHING };
  viewport_take_over (self);
  camera_zoom (&self->camera,
               pick.kind == PICK_NOTHING ? camera_unproject (&self->camera, x, y, 0) : pick.shown, factor);
  viewport_redraw_moving (self);
}

static gboolean
on_scroll (TenonViewport *self, double dx, double dy, GtkEventControllerScroll *scroll)
{
  bool in_pixels = gtk_event_controller_scroll_get_unit (scroll) == GDK_SCROLL_UNIT_SURFACE;

  zoom_at (self, self->pointer_x, self->pointer_y,
           pow (ZOOM_PER_NOTCH, -dy / (in_pixels ? TOUCHPAD_PIXELS_PER_NOTCH : 1)));
  return GDK_EVENT_STOP;
}

static void
on_pinch_begin (TenonViewport *self)
{
  self->drag = DRAG_NONE;
  self->pinch = 1;
}

static void
on_pinch (TenonViewport *self, double scale, GtkGesture *gesture)
{
  double x = self->pointer_x;
  double y = self->pointer_y;

  gtk_gesture_get_bounding_box_center (gesture, &x, &y);
  zoom_at (self, x, y, scale / self->pinch);
  self->pinch = scale;
}

static void
on_motion (TenonViewport *self, double x, double y)
{
  self->pointer_x = x;
  self->pointer_y = y;
  self->has_pointer = true;
  viewport_queue_hover (self);
}

static void
on_leave (TenonViewport *self)
{
  self->has_pointer = false;
  viewport_queue_hover (self);
}

/* The keys act on the middle of the view, as the pointer would there. */
static gboolean
on_key (TenonViewport *self, guint key, guint code, GdkModifierType modifiers)
{
  double x = self->camera.width / 2;
  double y = self->camera.height / 2;
  int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  int dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);

  if (self->scene == NULL || (modifiers & GDK_ALT_MASK))
    return GDK_EVENT_PROPAGATE;
  if (dx != 0 || dy != 0)
    {
      viewport_take_over (self);
      (modifiers & GDK_SHIFT_MASK ? camera_pan : camera_orbit) (&self->camera, self->camera.frame.origin,
                                                                dx * KEY_STEP, dy * KEY_STEP);
      viewport_redraw_moving (self);
    }
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    zoom_at (self, x, y, ZOOM_PER_NOTCH);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    zoom_at (self, x, y, 1 / ZOOM_PER_NOTCH);
  else if (key == GDK_KEY_f)
    tenon_viewport_frame_all (self);
  else if (key == GDK_KEY_Return || key == GDK_KEY_space)
    click (self, x, y, modifiers);
  else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && (modifiers & GDK_SHIFT_MASK)))
    viewport_show_menu (self, x, y);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

void
viewport_init_input (TenonViewport *self)
{
  gpointer drag = gtk_gesture_drag_new ();
  gpointer clicks = gtk_gesture_click_new ();
  gpointer pinch = gtk_gesture_zoom_new ();
  gpointer scroll = gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  gpointer motion = gtk_event_controller_motion_new ();
  gpointer keys = gtk_event_controller_key_new ();
  const gpointer controllers[] = { clicks, drag, pinch, scroll, motion, keys };

  gtk_gesture_single_set_button (drag, 0);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (drag, "cancel", G_CALLBACK (on_drag_cancel), self);
  g_signal_connect_swapped (clicks, "pressed", G_CALLBACK (on_pressed), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_pinch_begin), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (on_pinch), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (on_scroll), self);
  g_signal_connect_swapped (motion, "enter", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  for (guint i = 0; i < G_N_ELEMENTS (controllers); i++)
    gtk_widget_add_controller (GTK_WIDGET (self->area), controllers[i]);
}
