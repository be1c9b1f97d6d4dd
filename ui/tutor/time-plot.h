/* A small plot of a load's factor against time. */
#pragma once

#include "core/feature/expression/expression.h"

#include <gtk/gtk.h>

#define TENON_TYPE_TIME_PLOT (tenon_time_plot_get_type ())
G_DECLARE_FINAL_TYPE (TenonTimePlot, tenon_time_plot, TENON, TIME_PLOT, GtkDrawingArea)

/* `function` is of `t` alone, and is not kept. NULL plots a steady 1. */
void tenon_time_plot_show (TenonTimePlot *self, const Expression *function);
