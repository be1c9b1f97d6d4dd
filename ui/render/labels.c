#include "ui/render/labels.h"

#include "ui/render/layer-private.h"

/* In pixels. */
#define PADDING_X 6
#define PADDING_Y 2
#define CORNER 5
#define LEADER 14
#define GAP 3

/* Labels keep this far from the middle, as a share of the view's size. */
#define CLEAR_MIDDLE 0.15

#define MOST_LABELS 80
#define MOST_ROWS 24
#define TEXT_SCALE 0.88
#define PICTURE_FONT "Sans 11"

static const Colour black = { 0.13F, 0.14F, 0.16F, 0.94F };
static const Colour white = { 1, 1, 1, 0.94F };

static bool
is_free (const GArray *taken, const cairo_rectangle_t *place)
{
  for (guint i = 0; i < taken->len; i++)
    {
      const cairo_rectangle_t *other = &g_array_index (taken, cairo_rectangle_t, i);

      if (place->x < other->x + other->width + GAP && other->x < place->x + place->width + GAP
          && place->y < other->y + other->height + GAP && other->y < place->y + place->height + GAP)
        return false;
    }
  return true;
}

/* Beside the point, on the side away from the view's middle, where what is framed lies; failing that, further
 * and further above and below; and then on the other side. */
static bool
find_place (const GArray *taken, const Camera *camera, PlacedLabel *label)
{
  /* Those near the middle take turns, or all would crowd one side. */
  bool leftward =
      fabs (label->x - camera->width / 2) < LEADER ? taken->len % 2 == 0 : label->x < camera->width / 2;
  cairo_rectangle_t *place = &label->place;
  double outward = label->y < camera->height / 2 ? -1 : 1;
  double reach =
      LEADER
      + fmax (0, CLEAR_MIDDLE * fmin (camera->width, camera->height) - fabs (label->x - camera->width / 2));

  for (int i = 0; i < 2 * MOST_ROWS; i++)
    {
      int step = i % MOST_ROWS;
      int rows = step % 2 == 0 ? -step / 2 : (step + 1) / 2;
      bool left = leftward == (i < MOST_ROWS);
      double x = left ? label->x - reach - place->width : label->x + reach;

      place->x = round (fmax (2, fmin (x, camera->width - place->width - 2)));
      place->y = round (label->y - place->height / 2 + outward * (LEADER + rows * (place->height + GAP + 1)));
      if (place->y >= 0 && place->y + place->height <= camera->height && is_free (taken, place))
        return true;
    }
  return false;
}

static void
set_text (PlacedLabel *label, PangoContext *context, const char *text, double widest)
{
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  PangoRectangle size;

  label->layout = pango_layout_new (context);
  pango_attr_list_insert (attributes, pango_attr_scale_new (TEXT_SCALE));
  pango_layout_set_attributes (label->layout, attributes);
  pango_layout_set_text (label->layout, text, -1);
  pango_layout_set_auto_dir (label->layout, FALSE);
  pango_layout_set_width (label->layout, pango_units_from_double (fmax (widest - 3 * PADDING_X, 1)));
  pango_layout_set_ellipsize (label->layout, PANGO_ELLIPSIZE_MIDDLE);
  pango_layout_get_pixel_extents (label->layout, NULL, &size);
  label->place = (cairo_rectangle_t){ 0, 0, size.width + 2 * PADDING_X, size.height + 2 * PADDING_Y };
}

static bool
locate (Scene *scene, const Camera *camera, const Label *label, double *x, double *y)
{
  return (label->part == NO_INDEX || scene_parts (scene)[label->part].emphasis != EMPHASIS_HIDDEN)
         && camera_project (camera, scene_show_point (scene, label->part, label->point), x, y) && *x >= 0
         && *y >= 0 && *x < camera->width && *y < camera->height;
}

static void
clear_label (gpointer label)
{
  g_object_unref (((PlacedLabel *) label)->layout);
}

GArray *
labels_lay_out (Scene *scene, const Camera *camera, PangoContext *context, const cairo_rectangle_t *obstacles,
                guint n_obstacles)
{
  GArray *placed = g_array_new (FALSE, FALSE, sizeof (PlacedLabel));
  g_autoptr (GArray) taken = g_array_new (FALSE, FALSE, sizeof (cairo_rectangle_t));
  const GPtrArray *layers = scene_layers (scene);
  guint tried = 0;

  g_array_set_clear_func (placed, clear_label);
  g_array_append_vals (taken, obstacles, n_obstacles);
  for (guint i = layers->len; i-- > 0;)
    {
      const GArray *labels = ((const Layer *) layers->pdata[i])->labels;

      for (guint k = 0; k < labels->len && tried < MOST_LABELS; k++)
        {
          const Label *source = &g_array_index (labels, Label, k);
          PlacedLabel label = { .colour = source->colour };

          if (!locate (scene, camera, source, &label.x, &label.y))
            continue;
          tried++;
          set_text (&label, context, source->text, camera->width);
          if (!find_place (taken, camera, &label))
            {
              clear_label (&label);
              continue;
            }
          g_array_append_val (placed, label);
          g_array_append_val (taken, label.place);
        }
    }
  return placed;
}

static void
set_colour (cairo_t *cairo, Colour colour)
{
  cairo_set_source_rgba (cairo, colour.red, colour.green, colour.blue, colour.alpha);
}

static void
stroke_rim (const PlacedLabel *label, cairo_t *cairo, bool dark)
{
  Colour faint = dark ? white : black;

  faint.alpha = 0.45F;
  set_colour (cairo, label->colour.alpha > 0 ? label->colour : faint);
  cairo_set_line_width (cairo, 1);
  cairo_stroke (cairo);
}

void
label_draw_leader (const PlacedLabel *label, cairo_t *cairo, bool dark)
{
  const cairo_rectangle_t *place = &label->place;

  cairo_move_to (cairo, label->x, label->y);
  cairo_line_to (cairo, CLAMP (label->x, place->x, place->x + place->width), place->y + place->height / 2);
  stroke_rim (label, cairo, dark);
}

void
label_draw (const PlacedLabel *label, cairo_t *cairo, bool dark)
{
  const cairo_rectangle_t *place = &label->place;
  PangoRectangle text;

  cairo_new_path (cairo);
  for (int corner = 0; corner < 4; corner++)
    cairo_arc (cairo, place->x + (corner == 0 || corner == 3 ? place->width - CORNER - 0.5 : CORNER + 0.5),
               place->y + (corner < 2 ? place->height - CORNER - 0.5 : CORNER + 0.5), CORNER,
               corner * M_PI / 2, (corner + 1) * M_PI / 2);
  cairo_close_path (cairo);
  set_colour (cairo, dark ? black : white);
  cairo_fill_preserve (cairo);
  stroke_rim (label, cairo, dark);

  pango_layout_get_pixel_extents (label->layout, NULL, &text);
  set_colour (cairo, dark ? white : black);
  cairo_move_to (cairo, place->x + PADDING_X - text.x, place->y + PADDING_Y);
  pango_cairo_show_layout (cairo, label->layout);
  cairo_new_path (cairo);
}

static bool
has_labels (const Scene *scene)
{
  const GPtrArray *layers = scene_layers (scene);

  for (guint i = 0; i < layers->len; i++)
    if (((const Layer *) layers->pdata[i])->labels->len > 0)
      return true;
  return false;
}

/* Grey smoothing, since a picture is seen on screens and paper that Tenon knows nothing of. */
static PangoContext *
picture_context_new (PangoContext *font)
{
  PangoContext *context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  g_autoptr (PangoFontDescription) plain = pango_font_description_from_string (PICTURE_FONT);
  cairo_font_options_t *options = cairo_font_options_create ();

  pango_context_set_font_description (context,
                                      font == NULL ? plain : pango_context_get_font_description (font));
  if (font != NULL)
    pango_cairo_context_set_resolution (context, pango_cairo_context_get_resolution (font));
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (context, options);
  cairo_font_options_destroy (options);
  return context;
}

/* Cairo keeps a pixel as one word, with alpha at the top. A picture is opaque, so nothing is premultiplied.
 */
static void
convert_pixels (Picture *picture, bool for_cairo)
{
  uint32_t *words = (uint32_t *) (gpointer) picture->pixels;

  for (size_t i = 0; i < (size_t) picture->width * picture->height; i++)
    words[i] =
        for_cairo ? GUINT32_FROM_BE (words[i]) >> 8 | 0xff000000 : GUINT32_TO_BE (words[i] << 8 | 0xff);
}

void
picture_draw_labels (Picture *picture, Scene *scene, const Camera *camera, PangoContext *font)
{
  /* Finding fonts takes longer than drawing a small model. */
  if (!has_labels (scene))
    return;

  PangoContext *context = picture_context_new (font);
  g_autoptr (GArray) labels = labels_lay_out (scene, camera, context, NULL, 0);
  double scale = picture->width / floor (camera->width);

  convert_pixels (picture, true);

  cairo_surface_t *surface = cairo_image_surface_create_for_data (
      picture->pixels, CAIRO_FORMAT_ARGB32, picture->width, picture->height, 4 * picture->width);
  cairo_t *cairo = cairo_create (surface);
  cairo_scale (cairo, scale, scale);
  for (guint i = 0; i < labels->len; i++)
    label_draw_leader (&g_array_index (labels, PlacedLabel, i), cairo, scene_is_dark (scene));
  for (guint i = 0; i < labels->len; i++)
    label_draw (&g_array_index (labels, PlacedLabel, i), cairo, scene_is_dark (scene));
  cairo_destroy (cairo);
  cairo_surface_finish (surface);
  cairo_surface_destroy (surface);
  convert_pixels (picture, false);
  g_object_unref (context);
}
