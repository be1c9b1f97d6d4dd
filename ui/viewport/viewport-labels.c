/* Text over the picture: the layers' labels, kept from covering each other, and the world's axes. */
#include "ui/render/layer-private.h"
#include "ui/viewport/viewport-private.h"

/* In pixels. */
#define PADDING_X 6
#define PADDING_Y 2
#define LEADER 14
#define AXIS_LENGTH 24
#define AXES_INSET 42

/* Labels keep this far from the middle, as a share of the view's size. */
#define CLEAR_MIDDLE 0.15F

#define MOST_LABELS 80
#define MOST_TRIES 16

typedef struct
{
  GtkWidget *widget;
  GtkSnapshot *snapshot;
  GdkRGBA ink, paper;
  graphene_rect_t taken[MOST_LABELS];
  guint n_taken;
} Sheet;

static PangoLayout *
layout_new (const Sheet *sheet, const char *text, float *width, float *height)
{
  PangoLayout *layout = gtk_widget_create_pango_layout (sheet->widget, text);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  PangoRectangle size;

  pango_attr_list_insert (attributes, pango_attr_scale_new (0.88));
  pango_layout_set_attributes (layout, attributes);
  pango_layout_get_pixel_extents (layout, NULL, &size);
  *width = (float) size.width;
  *height = (float) size.height;
  return layout;
}

static void
draw_text (const Sheet *sheet, PangoLayout *layout, float x, float y, const GdkRGBA *colour)
{
  gtk_snapshot_save (sheet->snapshot);
  gtk_snapshot_translate (sheet->snapshot, &GRAPHENE_POINT_INIT (roundf (x), roundf (y)));
  gtk_snapshot_append_layout (sheet->snapshot, layout, colour);
  gtk_snapshot_restore (sheet->snapshot);
}

/* As a small cairo node, since GSK does not smooth the sides of a turned rectangle. */
static void
draw_line (const Sheet *sheet, graphene_point_t from, graphene_point_t to, float width, const GdkRGBA *colour)
{
  graphene_rect_t bounds =
      GRAPHENE_RECT_INIT (floorf (MIN (from.x, to.x)) - 3, floorf (MIN (from.y, to.y)) - 3,
                          ceilf (fabsf (to.x - from.x)) + 7, ceilf (fabsf (to.y - from.y)) + 7);
  cairo_t *cairo = gtk_snapshot_append_cairo (sheet->snapshot, &bounds);

  gdk_cairo_set_source_rgba (cairo, colour);
  cairo_set_line_width (cairo, width);
  cairo_set_line_cap (cairo, CAIRO_LINE_CAP_ROUND);
  cairo_move_to (cairo, from.x, from.y);
  cairo_line_to (cairo, to.x, to.y);
  cairo_stroke (cairo);
  cairo_destroy (cairo);
}

static bool
is_free (const Sheet *sheet, const graphene_rect_t *place)
{
  for (guint i = 0; i < sheet->n_taken; i++)
    if (graphene_rect_intersection (place, &sheet->taken[i], NULL))
      return false;
  return true;
}

/* Beside the point, on the side away from the view's middle, where what is framed lies; and failing that,
 * further and further above and below. */
static bool
find_place (const Sheet *sheet, graphene_point_t point, graphene_rect_t *place)
{
  float width = (float) gtk_widget_get_width (sheet->widget);
  float height = (float) gtk_widget_get_height (sheet->widget);
  float outward = point.y < height / 2 ? -1 : 1;
  float reach = LEADER + fmaxf (0, CLEAR_MIDDLE * fminf (width, height) - fabsf (point.x - width / 2));
  float x = point.x < width / 2 - 1 ? point.x - reach - place->size.width : point.x + reach;

  place->origin.x = roundf (fmaxf (2, fminf (x, width - place->size.width - 2)));
  for (int i = 0; i < MOST_TRIES; i++)
    {
      int rows = i % 2 == 0 ? -i / 2 : (i + 1) / 2;

      place->origin.y = roundf (point.y - place->size.height / 2
                                + outward * (LEADER + (float) rows * (place->size.height + 4)));
      if (place->origin.y >= 0 && place->origin.y + place->size.height <= height && is_free (sheet, place))
        return true;
    }
  return false;
}

static void
draw_label (Sheet *sheet, const Label *label, graphene_point_t point)
{
  graphene_rect_t place = { 0 };
  g_autoptr (PangoLayout) layout = layout_new (sheet, label->text, &place.size.width, &place.size.height);
  GdkRGBA rim = { label->colour.red, label->colour.green, label->colour.blue, 1 };
  GskRoundedRect outline;

  place.size.width += 2 * PADDING_X;
  place.size.height += 2 * PADDING_Y;
  if (!find_place (sheet, point, &place))
    return;
  sheet->taken[sheet->n_taken++] = place;
  if (label->colour.alpha == 0)
    rim = (GdkRGBA){ sheet->ink.red, sheet->ink.green, sheet->ink.blue, 0.45F };

  draw_line (sheet, point,
             GRAPHENE_POINT_INIT (CLAMP (point.x, place.origin.x, place.origin.x + place.size.width),
                                  place.origin.y + place.size.height / 2),
             1, &rim);
  gsk_rounded_rect_init_from_rect (&outline, &place, 5);
  gtk_snapshot_push_rounded_clip (sheet->snapshot, &outline);
  gtk_snapshot_append_color (sheet->snapshot, &sheet->paper, &place);
  gtk_snapshot_pop (sheet->snapshot);
  gtk_snapshot_append_border (sheet->snapshot, &outline, (const float[]){ 1, 1, 1, 1 },
                              (const GdkRGBA[]){ rim, rim, rim, rim });
  draw_text (sheet, layout, place.origin.x + PADDING_X, place.origin.y + PADDING_Y, &sheet->ink);
}

static void
draw_axes (const Sheet *sheet, const Camera *camera)
{
  static const char *const names[] = { "X", "Y", "Z" };
  static const GdkRGBA colours[] = { { 0.84F, 0.3F, 0.1F, 1 },
                                     { 0.1F, 0.64F, 0.45F, 1 },
                                     { 0.25F, 0.55F, 0.92F, 1 } };
  graphene_point_t origin = { (float) camera->width - AXES_INSET, AXES_INSET + 6 };

  for (int axis = 0; axis < 3; axis++)
    {
      float x = (float) vec3_at (camera->frame.x, axis) * AXIS_LENGTH;
      float y = (float) vec3_at (camera->frame.y, axis) * -AXIS_LENGTH;
      float length = hypotf (x, y);
      float width = 0;
      float height = 0;
      g_autoptr (PangoLayout) layout = layout_new (sheet, names[axis], &width, &height);

      if (length < 3)
        continue;
      draw_line (sheet, origin, GRAPHENE_POINT_INIT (origin.x + x, origin.y + y), 2, &colours[axis]);
      draw_text (sheet, layout, origin.x + x * (1 + 9 / length) - width / 2,
                 origin.y + y * (1 + 9 / length) - height / 2, &colours[axis]);
    }
}

void
viewport_snapshot_labels (TenonViewport *self, GtkSnapshot *snapshot)
{
  const GdkRGBA black = { 0.13F, 0.14F, 0.16F, 0.94F };
  const GdkRGBA white = { 1, 1, 1, 0.94F };
  bool dark = scene_is_dark (self->scene);
  Sheet sheet = { GTK_WIDGET (self), snapshot, dark ? white : black, dark ? black : white };
  const GPtrArray *layers = scene_layers (self->scene);

  draw_axes (&sheet, &self->camera);
  for (guint i = layers->len; i-- > 0;)
    {
      const GArray *labels = ((const Layer *) layers->pdata[i])->labels;

      for (guint k = 0; k < labels->len && sheet.n_taken < MOST_LABELS; k++)
        {
          const Label *label = &g_array_index (labels, Label, k);
          bool hidden =
              label->part != NO_INDEX && scene_parts (self->scene)[label->part].emphasis == EMPHASIS_HIDDEN;
          double x = 0;
          double y = 0;

          if (!hidden && tenon_viewport_locate (self, label->part, label->point, &x, &y))
            draw_label (&sheet, label, GRAPHENE_POINT_INIT ((float) x, (float) y));
        }
    }
}
