#include "ui/tutor/time-plot.h"

#include "core/base/text.h"
#include "core/feature/expression/quantity.h"
#include "ui/widgets/widgets.h"

#include <glib/gi18n.h>

/* A prime number of steps, so that a round frequency does not alias to a flat line. */
#define STEPS 311

/* The span is the longest of these in which the curve can still be read. */
static const double spans[] = { 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10 };
#define MOST_REVERSALS 10

#define LEFT_MARGIN 38
#define BOTTOM_MARGIN 18
#define MARGIN 8

struct _TenonTimePlot
{
  GtkDrawingArea parent_instance;

  double values[STEPS + 1];
  double span, low, high;
};

G_DEFINE_FINAL_TYPE (TenonTimePlot, tenon_time_plot, GTK_TYPE_DRAWING_AREA)

/* Returns how often the curve turns round. */
static guint
sample (TenonTimePlot *self, const Expression *function, double span)
{
  guint reversals = 0;
  double slope = 0;

  self->span = span;
  self->low = self->high = 0;
  for (guint i = 0; i <= STEPS; i++)
    {
      double value = function == NULL ? 1 : expression_value (function, (double[]){ span * i / STEPS });
      self->values[i] = isfinite (value) ? value : NAN;
      self->low = fmin (self->low, self->values[i]);
      self->high = fmax (self->high, self->values[i]);

      double rise = i == 0 ? 0 : self->values[i] - self->values[i - 1];
      reversals += rise * slope < 0;
      slope = fabs (rise) > 0 ? rise : slope;
    }
  if (self->high == self->low)
    self->high = 1;
  return reversals;
}

void
tenon_time_plot_show (TenonTimePlot *self, const Expression *function)
{
  guint best = 0;

  while (best + 1 < G_N_ELEMENTS (spans) && sample (self, function, spans[best + 1]) <= MOST_REVERSALS)
    best++;
  sample (self, function, spans[best]);

  g_autofree char *low = text_number (self->low, 2);
  g_autofree char *high = text_number (self->high, 2);
  g_autofree char *span = quantity_format (QUANTITY_TIME, self->span);
  g_autofree char *label = g_strdup_printf (_ ("Plot of the factor, from %s to %s over %s"), low, high, span);
  widget_set_label (self, label);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* Takes `text`, and sets it with the middle of its right edge at the point. */
static void
write_label (TenonTimePlot *self, cairo_t *cairo, char *text, double x, double y)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), text);
  int width = 0;
  int height = 0;

  pango_layout_get_pixel_size (layout, &width, &height);
  cairo_move_to (cairo, fmax (x - width, 0), y - height / 2.0);
  pango_cairo_show_layout (cairo, layout);
  cairo_new_path (cairo);
  g_free (text);
}

static void
draw (GtkDrawingArea *area, cairo_t *cairo, int width, int height, gpointer data)
{
  TenonTimePlot *self = TENON_TIME_PLOT (area);
  GtkStyleContext *style = gtk_widget_get_style_context (GTK_WIDGET (area));
  double right = width - MARGIN;
  double bottom = height - BOTTOM_MARGIN;
  double scale = (bottom - MARGIN) / (self->high - self->low);
  double zero = bottom + self->low * scale;
  GdkRGBA ink;

  gtk_style_context_get_color (style, &ink);
  cairo_set_source_rgba (cairo, ink.red, ink.green, ink.blue, 0.6);
  write_label (self, cairo, text_number (self->high, 2), LEFT_MARGIN - 5, MARGIN);
  write_label (self, cairo, text_number (self->low, 2), LEFT_MARGIN - 5, bottom);
  write_label (self, cairo, quantity_format (QUANTITY_TIME, self->span), right, bottom + BOTTOM_MARGIN / 2.0);
  cairo_set_line_width (cairo, 1);
  cairo_move_to (cairo, LEFT_MARGIN - 0.5, MARGIN);
  cairo_line_to (cairo, LEFT_MARGIN - 0.5, bottom);
  cairo_move_to (cairo, LEFT_MARGIN, floor (zero) + 0.5);
  cairo_line_to (cairo, right, floor (zero) + 0.5);
  cairo_stroke (cairo);

  gtk_style_context_lookup_color (style, "accent_color", &ink);
  gdk_cairo_set_source_rgba (cairo, &ink);
  cairo_set_line_width (cairo, 2);
  for (guint i = 0; i <= STEPS; i++)
    if (isnan (self->values[i]))
      cairo_new_sub_path (cairo);
    else
      cairo_line_to (cairo, LEFT_MARGIN + (right - LEFT_MARGIN) * i / STEPS, zero - self->values[i] * scale);
  cairo_stroke (cairo);
}

static void
tenon_time_plot_class_init (TenonTimePlotClass *klass)
{
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void
tenon_time_plot_init (TenonTimePlot *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "caption");
  gtk_drawing_area_set_content_height (GTK_DRAWING_AREA (self), 90);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);
  tenon_time_plot_show (self, NULL);
}
