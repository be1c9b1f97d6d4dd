/* The pointer, touchpad and keys in the view. */
#include "ui/viewport/viewport-private.h"

/* In pixels. A press that strays less than this is a click. */
#define CLICK_SLACK 4
#define KEY_STEP 30
#define PIXELS_PER_NOTCH 25

/* Scrolls closer together than this are one swipe, and turn about one point. */
#define SWIPE_PAUSE_MICROSECONDS 300000

#define BUTTON_MASKS (GDK_BUTTON1_MASK | GDK_BUTTON2_MASK | GDK_BUTTON3_MASK)
#define KEY_MASKS (GDK_SHIFT_MASK | GDK_CONTROL_MASK)

#define ZOOM_PER_NOTCH 1.2

/* The point under the pointer; over the background, the middle of the view at the model's depth. */
static Vec3
find_anchor (TenonViewport *self, double x, double y)
{
  Pick pick = tenon_viewport_pick (self, x, y);
  const Placement *frame = &self->camera.frame;
  Box bounds = scene_bounds (viewport_drawn_scene (self));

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

/* Each is about the anchor. */
static void
move_camera (TenonViewport *self, Move move, double dx, double dy)
{
  viewport_take_over (self);
  if (move == MOVE_ORBIT)
    camera_orbit (&self->camera, self->anchor, dx, dy);
  else if (move == MOVE_PAN)
    camera_pan (&self->camera, self->anchor, dx, dy);
  else if (move == MOVE_ZOOM)
    camera_zoom (&self->camera, self->anchor, pow (ZOOM_PER_NOTCH, -dy / PIXELS_PER_NOTCH));
  viewport_redraw_moving (self);
}

static void
begin_drag (TenonViewport *self, Vec2 at)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->area));
  self->drag = viewport_drawn_scene (self) == NULL ? DRAG_NONE : DRAG_PENDING;
  self->drag_start = self->drag_last = at;
}

static bool
offer_drag (TenonViewport *self)
{
  Pick pick = tenon_viewport_pick (self, self->drag_start.u, self->drag_start.v);
  gboolean taken = FALSE;

  if (pick.kind == PICK_FACE || pick.kind == PICK_CONTACT)
    g_signal_emit_by_name (self, "grabbed", &pick, &taken);
  return taken;
}

static void
continue_drag (TenonViewport *self, guint habit, guint held, Vec2 at)
{
  static const char *const cursors[] = {
    [MOVE_ORBIT] = "grabbing", [MOVE_PAN] = "move", [MOVE_ZOOM] = "zoom-in", [MOVE_BOX] = "crosshair"
  };
  Move move = navigation_drag (habit, held);

  if (self->drag == DRAG_PENDING
      && hypot (at.u - self->drag_start.u, at.v - self->drag_start.v) > CLICK_SLACK)
    {
      self->anchor = find_anchor (self, self->drag_start.u, self->drag_start.v);
      self->drag = move == MOVE_BOX ? DRAG_BOX : DRAG_MOVING;
      if (held == GDK_BUTTON1_MASK && offer_drag (self))
        self->drag = DRAG_TAKEN;
      gtk_widget_set_cursor_from_name (GTK_WIDGET (self->area),
                                       cursors[self->drag == DRAG_TAKEN ? MOVE_ORBIT : move]);
    }
  if (self->drag == DRAG_TAKEN)
    g_signal_emit_by_name (self, "pulled", at.u, at.v);
  else if (self->drag == DRAG_BOX)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  else if (self->drag == DRAG_MOVING && move != MOVE_NONE && move != MOVE_BOX)
    move_camera (self, move, at.u - self->drag_last.u, at.v - self->drag_last.v);
  if (self->drag != DRAG_PENDING)
    self->drag_last = at;
}

static void
click (TenonViewport *self, double x, double y, GdkModifierType modifiers)
{
  Pick pick = tenon_viewport_pick (self, x, y);

  viewport_emit_pick (self, &pick, modifiers);
}

static void
cancel_drag (TenonViewport *self)
{
  if (self->drag == DRAG_BOX)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->drag = DRAG_NONE;
  gtk_widget_set_cursor (GTK_WIDGET (self->area), NULL);
  viewport_queue_hover (self);
}

/* A box adds to the selection if a key is held that the habit does not need for it. */
static bool
box_adds (guint habit, guint held)
{
  return (held & KEY_MASKS) != 0
         && ((held & KEY_MASKS) == KEY_MASKS || navigation_drag (habit, held & ~KEY_MASKS) == MOVE_BOX);
}

static void
end_drag (TenonViewport *self, guint held)
{
  DragKind drag = self->drag;

  cancel_drag (self);
  if (drag == DRAG_BOX)
    viewport_select_box (self, self->drag_start, self->drag_last, box_adds (self->habit, held));
  else if (drag == DRAG_PENDING && (held & GDK_BUTTON3_MASK))
    viewport_show_menu (self, self->drag_start.u, self->drag_start.v);
  else if (drag == DRAG_PENDING && (held & GDK_BUTTON1_MASK))
    click (self, self->drag_start.u, self->drag_start.v, held & KEY_MASKS);
}

static Vec2
place_of (TenonViewport *self, GdkEvent *event)
{
  GtkNative *native = gtk_widget_get_native (GTK_WIDGET (self));
  Vec2 corner = { 0 };
  Vec2 at = { 0 };

  gdk_event_get_position (event, &at.u, &at.v);
  gtk_native_get_surface_transform (native, &corner.u, &corner.v);
  gtk_widget_translate_coordinates (GTK_WIDGET (native), GTK_WIDGET (self), at.u - corner.u, at.v - corner.v,
                                    &at.u, &at.v);
  return at;
}

/* Some habits hold two buttons at once, at which GTK's gestures give up. */
static gboolean
on_mouse (TenonViewport *self, GdkEvent *event)
{
  GdkEventType type = gdk_event_get_event_type (event);
  bool is_button = (type == GDK_BUTTON_PRESS || type == GDK_BUTTON_RELEASE)
                   && gdk_button_event_get_button (event) <= GDK_BUTTON_SECONDARY;

  if (!is_button && type != GDK_MOTION_NOTIFY)
    return GDK_EVENT_PROPAGATE;

  guint state = gdk_event_get_modifier_state (event);
  guint button = is_button ? GDK_BUTTON1_MASK << (gdk_button_event_get_button (event) - 1) : 0;

  /* A release is lost if something else has taken the pointer. */
  if (type != GDK_BUTTON_RELEASE && self->buttons != 0 && (state & BUTTON_MASKS & ~button) == 0)
    {
      self->buttons = 0;
      cancel_drag (self);
    }
  if (type == GDK_BUTTON_PRESS && self->buttons == 0)
    begin_drag (self, place_of (self, event));
  else if (type == GDK_MOTION_NOTIFY && self->buttons != 0)
    continue_drag (self, self->habit, self->buttons | (state & KEY_MASKS), place_of (self, event));
  else if (type == GDK_BUTTON_RELEASE && self->buttons == button)
    end_drag (self, button | (state & KEY_MASKS));
  self->buttons = type == GDK_BUTTON_PRESS ? self->buttons | button : self->buttons & ~button;
  return GDK_EVENT_PROPAGATE;
}

/* A finger on the screen orbits, whatever the habit of the mouse. */
static void
on_touch_begin (TenonViewport *self, double x, double y)
{
  begin_drag (self, (Vec2){ x, y });
}

static void
on_touch_update (TenonViewport *self, double dx, double dy)
{
  continue_drag (self, 0, GDK_BUTTON1_MASK, (Vec2){ self->drag_start.u + dx, self->drag_start.v + dy });
}

static void
on_touch_end (TenonViewport *self)
{
  end_drag (self, GDK_BUTTON1_MASK);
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
  if (viewport_drawn_scene (self) == NULL)
    return;

  /* Depth matters only in perspective. */
  Pick pick = self->camera.perspective ? tenon_viewport_pick (self, x, y) : (Pick){ PICK_NOTHING };
  viewport_take_over (self);
  camera_zoom (&self->camera,
               pick.kind == PICK_NOTHING ? camera_unproject (&self->camera, x, y, 0) : pick.shown, factor);
  viewport_redraw_moving (self);
}

static void
swipe (TenonViewport *self, Move move, double dx, double dy)
{
  gint64 now = g_get_monotonic_time ();

  if (now - self->last_swipe > SWIPE_PAUSE_MICROSECONDS)
    self->anchor = find_anchor (self, self->pointer_x, self->pointer_y);
  self->last_swipe = now;
  if (move == MOVE_ZOOM)
    zoom_at (self, self->pointer_x, self->pointer_y, pow (ZOOM_PER_NOTCH, -dy / PIXELS_PER_NOTCH));
  else
    move_camera (self, move, -dx, -dy);
}

/* Wayland reports a touchpad in pixels. X11 reports it in notches, and tells it by its device. */
static gboolean
on_scroll (TenonViewport *self, double dx, double dy, GtkEventControllerScroll *scroll)
{
  GdkDevice *device = gtk_event_controller_get_current_event_device (GTK_EVENT_CONTROLLER (scroll));
  bool in_pixels = gtk_event_controller_scroll_get_unit (scroll) == GDK_SCROLL_UNIT_SURFACE;
  double pixels = in_pixels ? 1 : PIXELS_PER_NOTCH;

  if (viewport_drawn_scene (self) == NULL || (dx == 0 && dy == 0))
    return GDK_EVENT_PROPAGATE;
  if (in_pixels || (device != NULL && gdk_device_get_source (device) == GDK_SOURCE_TOUCHPAD))
    swipe (self, navigation_swipe (self->habit, modifiers_of (scroll)), dx * pixels, dy * pixels);
  else if (dy != 0)
    zoom_at (self, self->pointer_x, self->pointer_y,
             pow (ZOOM_PER_NOTCH, navigation_pulls_to_zoom (self->habit) ? dy : -dy));
  return GDK_EVENT_STOP;
}

static Vec2
centre_of (TenonViewport *self, GtkGesture *gesture)
{
  Vec2 centre = { self->pointer_x, self->pointer_y };

  gtk_gesture_get_bounding_box_center (gesture, &centre.u, &centre.v);
  return centre;
}

static void
on_pinch_begin (TenonViewport *self, GdkEventSequence *sequence, GtkGesture *gesture)
{
  cancel_drag (self);
  self->pinch = 1;
  self->pinch_centre = centre_of (self, gesture);
  if (viewport_drawn_scene (self) != NULL)
    self->anchor = find_anchor (self, self->pinch_centre.u, self->pinch_centre.v);
}

/* The model follows the fingers as it grows. */
static void
on_pinch (TenonViewport *self, double scale, GtkGesture *gesture)
{
  Vec2 centre = centre_of (self, gesture);

  if (viewport_drawn_scene (self) == NULL || scale <= 0)
    return;
  move_camera (self, MOVE_PAN, centre.u - self->pinch_centre.u, centre.v - self->pinch_centre.v);
  zoom_at (self, centre.u, centre.v, scale / self->pinch);
  self->pinch = scale;
  self->pinch_centre = centre;
}

static void
on_cube_chosen (TenonViewport *self, const Vec3 *from)
{
  if (viewport_drawn_scene (self) != NULL)
    viewport_turn_to (self, *from);
}

static void
on_cube_turned (TenonViewport *self, double dx, double dy)
{
  self->anchor = self->camera.frame.origin;
  move_camera (self, MOVE_ORBIT, 2 * dx, 2 * dy);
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

  if (viewport_drawn_scene (self) == NULL || (modifiers & GDK_ALT_MASK))
    return GDK_EVENT_PROPAGATE;
  if (dx != 0 || dy != 0)
    {
      self->anchor = self->camera.frame.origin;
      move_camera (self, modifiers & GDK_SHIFT_MASK ? MOVE_PAN : MOVE_ORBIT, dx * KEY_STEP, dy * KEY_STEP);
    }
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    zoom_at (self, x, y, ZOOM_PER_NOTCH);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    zoom_at (self, x, y, 1 / ZOOM_PER_NOTCH);
  else if (key == GDK_KEY_a && (modifiers & GDK_CONTROL_MASK))
    viewport_select_box (self, (Vec2){ 2 * x, 0 }, (Vec2){ 0, 2 * y }, false);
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
  gpointer mouse = gtk_event_controller_legacy_new ();
  gpointer touch = gtk_gesture_drag_new ();
  gpointer clicks = gtk_gesture_click_new ();
  gpointer pinch = gtk_gesture_zoom_new ();
  gpointer scroll = gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  gpointer motion = gtk_event_controller_motion_new ();
  gpointer keys = gtk_event_controller_key_new ();
  const gpointer controllers[] = { clicks, mouse, touch, pinch, scroll, motion, keys };

  gtk_gesture_single_set_touch_only (touch, TRUE);
  g_signal_connect_swapped (mouse, "event", G_CALLBACK (on_mouse), self);
  g_signal_connect_swapped (touch, "drag-begin", G_CALLBACK (on_touch_begin), self);
  g_signal_connect_swapped (touch, "drag-update", G_CALLBACK (on_touch_update), self);
  g_signal_connect_swapped (touch, "drag-end", G_CALLBACK (on_touch_end), self);
  g_signal_connect_swapped (touch, "cancel", G_CALLBACK (cancel_drag), self);
  g_signal_connect_swapped (self->cube, "chosen", G_CALLBACK (on_cube_chosen), self);
  g_signal_connect_swapped (self->cube, "turned", G_CALLBACK (on_cube_turned), self);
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
