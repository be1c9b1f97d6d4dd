/* What clicks and boxes select. */
#include "ui/viewport/viewport-private.h"

/* The parts that a Ctrl+click or a further box adds to. */
static GArray *
list_chosen_parts (TenonViewport *self)
{
  SelectionKind kind = tenon_document_get_selection (self->document).kind;

  if (kind == SELECTION_NODE || kind == SELECTION_PARTS || kind == SELECTION_FACE)
    return tenon_document_list_selected_parts (self->document);
  return g_array_new (FALSE, FALSE, sizeof (uint32_t));
}

static void
toggle_part (TenonViewport *self, uint32_t part)
{
  g_autoptr (GArray) parts = list_chosen_parts (self);
  guint index = 0;

  while (index < parts->len && g_array_index (parts, uint32_t, index) != part)
    index++;
  if (index == parts->len)
    g_array_append_val (parts, part);
  else if (tenon_document_get_selection (self->document).kind != SELECTION_FACE)
    g_array_remove_index (parts, index);
  tenon_document_select_parts (self->document, (const uint32_t *) parts->data, parts->len);
}

void
viewport_emit_pick (TenonViewport *self, const Pick *pick, GdkModifierType modifiers)
{
  gboolean taken = FALSE;

  if (pick->kind != PICK_CAP)
    g_signal_emit_by_name (self, "picked", pick, modifiers, &taken);
  if (taken || (pick->kind == PICK_CAP && gtk_widget_get_visible (GTK_WIDGET (self->measuring))))
    return;
  if (pick->kind == PICK_NOTHING)
    tenon_document_clear_selection (self->document);
  else if (modifiers & GDK_CONTROL_MASK)
    toggle_part (self, pick->face.part);
  else if (pick->kind == PICK_FACE)
    tenon_document_select (self->document, (Selection){ SELECTION_FACE, .face = pick->face });
  else if (pick->kind == PICK_CONTACT)
    tenon_document_select (self->document, (Selection){ SELECTION_CONTACT, pick->contact });
  else
    tenon_document_select_parts (self->document, &pick->face.part, 1);
}

/* As in most CAD systems, a box drawn leftwards takes what it touches, and one drawn rightwards what it
 * holds. */
static bool
takes_touched (Vec2 from, Vec2 to)
{
  return to.u < from.u;
}

void
viewport_select_box (TenonViewport *self, Vec2 from, Vec2 to, bool adding)
{
  if (self->arriving != NULL)
    return;

  g_autoptr (GArray) parts =
      scene_parts_in_rectangle (self->scene, &self->camera, from, to, takes_touched (from, to));
  g_autoptr (GArray) chosen = list_chosen_parts (self);

  if (adding)
    g_array_append_vals (parts, chosen->data, chosen->len);
  tenon_document_select_parts (self->document, (const uint32_t *) parts->data, parts->len);
}

void
viewport_snapshot_box (TenonViewport *self, GtkSnapshot *snapshot)
{
  bool touching = takes_touched (self->drag_start, self->drag_last);
  Colour colour = touching ? palette_distinct (1) : COLOUR_FREEDOM;
  GdkRGBA ink = { colour.red, colour.green, colour.blue, 1 };
  GdkRGBA wash = { colour.red, colour.green, colour.blue, 0.14F };
  graphene_rect_t box;

  graphene_rect_init (&box, roundf ((float) self->drag_start.u), roundf ((float) self->drag_start.v),
                      roundf ((float) (self->drag_last.u - self->drag_start.u)),
                      roundf ((float) (self->drag_last.v - self->drag_start.v)));
  gtk_snapshot_append_color (snapshot, &wash, &box);

  /* The one that takes what it touches is dashed. */
  for (int side = 0; side < 4; side++)
    {
      bool across = side < 2;
      int length = (int) (across ? box.size.width : box.size.height);
      int dash = touching ? 6 : length;
      float x = box.origin.x + (side == 3 ? box.size.width : 0);
      float y = box.origin.y + (side == 1 ? box.size.height : 0);

      for (int at = 0; at < length; at += dash + 4)
        {
          float size = (float) MIN (dash, length - at);
          gtk_snapshot_append_color (snapshot, &ink,
                                     across ? &GRAPHENE_RECT_INIT (x + (float) at, y, size, 1)
                                            : &GRAPHENE_RECT_INIT (x, y + (float) at, 1, size));
        }
    }
}
