#include "ui/tutor/preview.h"

#define SECONDS_PER_SWING 3.0
#define FREE_TURN_DEGREES 35
#define FREE_SLIDE_SHARE 0.5

struct Preview
{
  TenonViewport *viewport;
  GtkWidget *panel;
  uint32_t part;
  Freedom freedom;
  double lower, upper;
  gint64 start;
  guint tick;
};

static gboolean
on_tick (GtkWidget *panel, GdkFrameClock *clock, gpointer data)
{
  const Preview *preview = data;
  double seconds = (double) (g_get_monotonic_time () - preview->start) / G_USEC_PER_SEC;
  double share = 0.5 + 0.5 * sin (2 * M_PI * seconds / SECONDS_PER_SWING);
  double amount = preview->lower + share * (preview->upper - preview->lower);
  g_autoptr (Layer) layer = layer_new (scene_model (tenon_viewport_get_scene (preview->viewport)));

  layer_move_part (
      layer, preview->part,
      freedom_motion (&preview->freedom, preview->freedom.kind == FREEDOM_SLIDE ? amount : radians (amount)));
  layer_emphasise_part (layer, preview->part, EMPHASIS_SOLID);
  tenon_viewport_set_layer (preview->viewport, panel, LEVEL_MOTION, layer);
  return G_SOURCE_CONTINUE;
}

Preview *
preview_start (GtkWidget *panel, TenonViewport *viewport, uint32_t part, Freedom freedom,
               const double limits[2], double size)
{
  Preview *preview = g_new (Preview, 1);
  double reach = freedom.kind == FREEDOM_SLIDE ? FREE_SLIDE_SHARE * size : FREE_TURN_DEGREES;

  *preview = (Preview){ viewport, panel, part, freedom, .start = g_get_monotonic_time () };
  preview->lower = isfinite (limits[0]) ? limits[0] : fmin (limits[1], 0) - reach;
  preview->upper = isfinite (limits[1]) ? limits[1] : fmax (limits[0], 0) + reach;
  preview->tick = gtk_widget_add_tick_callback (panel, on_tick, preview, NULL);
  return preview;
}

void
preview_stop (Preview *preview)
{
  gtk_widget_remove_tick_callback (preview->panel, preview->tick);
  tenon_viewport_set_layer (preview->viewport, preview->panel, LEVEL_MOTION, NULL);
  g_free (preview);
}
