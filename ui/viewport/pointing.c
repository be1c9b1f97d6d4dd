#include "ui/viewport/pointing.h"

static void
light (GtkEventController *controller)
{
  GObject *widget = G_OBJECT (gtk_event_controller_get_widget (controller));

  tenon_viewport_set_hover (g_object_get_data (widget, "viewport"), g_object_get_data (widget, "layer"));
}

static void
unlight (TenonViewport *viewport)
{
  tenon_viewport_set_hover (viewport, NULL);
}

void
widget_point_at (GtkWidget *widget, TenonViewport *viewport, Layer *layer)
{
  GtkEventController *const controllers[] = { gtk_event_controller_motion_new (),
                                              gtk_event_controller_focus_new () };

  g_object_set_data (G_OBJECT (widget), "viewport", viewport);
  g_object_set_data_full (G_OBJECT (widget), "layer", layer, (GDestroyNotify) layer_unref);
  for (guint i = 0; i < G_N_ELEMENTS (controllers); i++)
    {
      g_signal_connect (controllers[i], "enter", G_CALLBACK (light), NULL);
      g_signal_connect_object (controllers[i], "leave", G_CALLBACK (unlight), viewport, G_CONNECT_SWAPPED);
      gtk_widget_add_controller (widget, controllers[i]);
    }
  g_signal_connect_object (widget, "unmap", G_CALLBACK (unlight), viewport, G_CONNECT_SWAPPED);
}
