/* The mouse habits of the common CAD systems. The viewport's "navigation" property takes the id of one. */
#pragma once

#include <gdk/gdk.h>
#include <stdbool.h>

/* The first is Tenon's own. */
guint navigation_count (void);

/* "tenon", "solidworks", ... These are stored in settings, and never change. */
const char *navigation_id (guint habit);

/* Both are translated. The description is one line. */
const char *navigation_label (guint habit);
const char *navigation_description (guint habit);

/* Tenon's own if the id is NULL or unknown. */
guint navigation_find (const char *id);

typedef enum
{
  MOVE_NONE,
  MOVE_ORBIT,
  MOVE_PAN,
  MOVE_ZOOM,
  MOVE_BOX, /* selects the parts in a rectangle */
} Move;

/* What a drag does while these buttons and keys are held. */
Move navigation_drag (guint habit, GdkModifierType held);

/* What two fingers on a touchpad do while these keys are held. */
Move navigation_swipe (guint habit, GdkModifierType held);

/* Whether rolling the wheel towards oneself zooms in. */
bool navigation_pulls_to_zoom (guint habit);
