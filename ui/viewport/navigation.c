#include "ui/viewport/navigation.h"

#include <glib/gi18n.h>

#define MOST_BINDINGS 6

enum
{
  LEFT = GDK_BUTTON1_MASK,
  MIDDLE = GDK_BUTTON2_MASK,
  RIGHT = GDK_BUTTON3_MASK,
  SHIFT = GDK_SHIFT_MASK,
  CTRL = GDK_CONTROL_MASK,
};

/* A drag with the left button alone draws a box, unless a binding says otherwise. */
static const struct
{
  const char *id, *label, *description;
  struct
  {
    guint held;
    Move move;
  } bindings[MOST_BINDINGS];
  bool pulls_to_zoom, swipe_orbits;
} habits[] = {
  { "tenon",
    N_ ("Tenon"),
    N_ ("Left or middle button orbits, right pans, Ctrl+left selects a box"),
    { { LEFT, MOVE_ORBIT },
      { MIDDLE, MOVE_ORBIT },
      { RIGHT, MOVE_PAN },
      { SHIFT | LEFT, MOVE_PAN },
      { SHIFT | MIDDLE, MOVE_PAN },
      { CTRL | MIDDLE, MOVE_PAN } } },
  { "solidworks",
    N_ ("SolidWorks"),
    N_ ("Middle button orbits, Ctrl+middle pans, Shift+middle zooms"),
    { { MIDDLE, MOVE_ORBIT }, { CTRL | MIDDLE, MOVE_PAN }, { SHIFT | MIDDLE, MOVE_ZOOM } },
    .pulls_to_zoom = true },
  { "inventor",
    N_ ("Inventor"),
    N_ ("Middle button pans, Shift+middle orbits"),
    { { MIDDLE, MOVE_PAN }, { SHIFT | MIDDLE, MOVE_ORBIT } },
    .pulls_to_zoom = true },
  { "fusion",
    N_ ("Fusion"),
    N_ ("Middle button pans, Shift+middle orbits, Ctrl+Shift+middle zooms"),
    { { MIDDLE, MOVE_PAN }, { SHIFT | MIDDLE, MOVE_ORBIT }, { CTRL | SHIFT | MIDDLE, MOVE_ZOOM } },
    .pulls_to_zoom = true },
  { "creo",
    N_ ("Creo"),
    N_ ("Middle button orbits, Shift+middle pans, Ctrl+middle zooms"),
    { { MIDDLE, MOVE_ORBIT }, { SHIFT | MIDDLE, MOVE_PAN }, { CTRL | MIDDLE, MOVE_ZOOM } },
    .pulls_to_zoom = true },
  { "nx",
    N_ ("NX"),
    N_ ("Middle button orbits, middle+right pans, middle+left zooms"),
    { { MIDDLE, MOVE_ORBIT },
      { MIDDLE | RIGHT, MOVE_PAN },
      { SHIFT | MIDDLE, MOVE_PAN },
      { MIDDLE | LEFT, MOVE_ZOOM },
      { CTRL | MIDDLE, MOVE_ZOOM } },
    .pulls_to_zoom = true },
  { "catia",
    N_ ("CATIA"),
    N_ ("Middle button pans, middle+left or middle+right orbits, Ctrl+middle zooms"),
    { { MIDDLE, MOVE_PAN },
      { MIDDLE | LEFT, MOVE_ORBIT },
      { MIDDLE | RIGHT, MOVE_ORBIT },
      { CTRL | MIDDLE, MOVE_ZOOM } } },
  { "freecad",
    N_ ("FreeCAD"),
    N_ ("Middle button or Ctrl+right pans, middle+left or Shift+right orbits"),
    { { MIDDLE, MOVE_PAN },
      { MIDDLE | LEFT, MOVE_ORBIT },
      { MIDDLE | RIGHT, MOVE_ORBIT },
      { CTRL | RIGHT, MOVE_PAN },
      { SHIFT | RIGHT, MOVE_ORBIT },
      { CTRL | SHIFT | RIGHT, MOVE_ZOOM } } },
  { "onshape",
    N_ ("Onshape"),
    N_ ("Right button orbits, middle or Ctrl+right pans"),
    { { RIGHT, MOVE_ORBIT }, { MIDDLE, MOVE_PAN }, { CTRL | RIGHT, MOVE_PAN } } },
  { "blender",
    N_ ("Blender"),
    N_ ("Middle button or two fingers orbit, with Shift they pan, with Ctrl they zoom"),
    { { MIDDLE, MOVE_ORBIT }, { SHIFT | MIDDLE, MOVE_PAN }, { CTRL | MIDDLE, MOVE_ZOOM } },
    .swipe_orbits = true },
};

guint
navigation_count (void)
{
  return G_N_ELEMENTS (habits);
}

const char *
navigation_id (guint habit)
{
  return habits[habit].id;
}

const char *
navigation_label (guint habit)
{
  return _ (habits[habit].label);
}

const char *
navigation_description (guint habit)
{
  return _ (habits[habit].description);
}

guint
navigation_find (const char *id)
{
  for (guint habit = 0; habit < G_N_ELEMENTS (habits); habit++)
    if (g_strcmp0 (habits[habit].id, id) == 0)
      return habit;
  return 0;
}

Move
navigation_drag (guint habit, GdkModifierType held)
{
  for (int i = 0; i < MOST_BINDINGS; i++)
    if (habits[habit].bindings[i].held == (held & (LEFT | MIDDLE | RIGHT | SHIFT | CTRL)))
      return habits[habit].bindings[i].move;
  return (held & (LEFT | MIDDLE | RIGHT)) == LEFT ? MOVE_BOX : MOVE_NONE;
}

Move
navigation_swipe (guint habit, GdkModifierType held)
{
  if (held & CTRL)
    return MOVE_ZOOM;
  return habits[habit].swipe_orbits != ((held & SHIFT) != 0) ? MOVE_ORBIT : MOVE_PAN;
}

bool
navigation_pulls_to_zoom (guint habit)
{
  return habits[habit].pulls_to_zoom;
}
