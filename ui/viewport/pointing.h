/* Widgets that point at the model. */
#pragma once

#include "ui/viewport/viewport.h"

/* Takes `layer`, and lights it while the widget is pointed at or has the focus. The viewport must outlive the
 * widget. */
void widget_point_at (GtkWidget *widget, TenonViewport *viewport, Layer *layer);
