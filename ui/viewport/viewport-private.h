/* Shared by the files that make up the viewport. */
#pragma once

#include "ui/render/renderer.h"
#include "ui/viewport/navigation.h"
#include "ui/viewport/viewport.h"

#include <adwaita.h>

typedef enum
{
  DRAG_NONE,
  DRAG_PENDING, /* a button is down, and this may yet be a click */
  DRAG_ORBIT,
  DRAG_PAN,
  DRAG_TAKEN, /* by a panel */
} DragKind;

struct _TenonViewport
{
  GtkWidget parent_instance;

  GtkGLArea *area;
  GtkWidget *failure, *toolbar, *card, *menu;
  GtkLabel *failure_reason, *hover_label;
  GtkAdjustment *explosion;

  TenonDocument *document;
  GSimpleActionGroup *actions;
  Scene *scene;
  Renderer *renderer;
  GPtrArray *slots; /* the panels' layers, lowest level first */
  bool ghost, ghost_is_settled, highlights;
  bool needs_drawing;

  Camera camera;
  bool fitted; /* the user has not moved the view since it was fitted, so it follows the widget's size */
  Camera glide_from, glide_to;
  AdwAnimation *glide;
  guint settle_timer; /* runs while the view moves */
  bool slow;          /* a full picture takes too long for moving smoothly */

  guint habit;
  DragKind drag;
  Vec3 anchor;
  double drag_x, drag_y, pinch;
  double pointer_x, pointer_y;
  bool has_pointer;
  guint hover_idle;
  Pick hovered;
  Layer *hover;
};

/* viewport.c */
void viewport_redraw (TenonViewport *self);

/* For a change that is one of many in a row: a slow picture is drawn coarsely until they stop. */
void viewport_redraw_moving (TenonViewport *self);
void viewport_emit_pick (TenonViewport *self, const Pick *pick, GdkModifierType modifiers);

/* viewport-layers.c */
void viewport_show_layers (TenonViewport *self);
void viewport_drop_layers (TenonViewport *self);
bool viewport_is_building (TenonViewport *self);
void viewport_show_selection (TenonViewport *self);

/* viewport-framing.c */
void viewport_init_framing (TenonViewport *self);
void viewport_refit (TenonViewport *self);

/* Ends any glide, before the user moves the view. */
void viewport_take_over (TenonViewport *self);

/* viewport-input.c */
void viewport_init_input (TenonViewport *self);

/* viewport-hover.c */
void viewport_queue_hover (TenonViewport *self);
void viewport_hover_pick (TenonViewport *self, const Pick *pick);

/* viewport-actions.c */
void viewport_init_actions (TenonViewport *self);

/* viewport-menu.c */
void viewport_show_menu (TenonViewport *self, double x, double y);

/* viewport-labels.c */
void viewport_snapshot_labels (TenonViewport *self, GtkSnapshot *snapshot);
