/* A study's links as numbered discs, and its joints as lines between them. A click chooses the topic. */
#pragma once

#include "ui/joints/study.h"

#include <gtk/gtk.h>

#define TENON_TYPE_DIAGRAM (tenon_diagram_get_type ())
G_DECLARE_FINAL_TYPE (TenonDiagram, tenon_diagram, TENON, DIAGRAM, GtkDrawingArea)

GtkWidget *tenon_diagram_new (TenonStudy *study);

/* Where a link or a joint is drawn. False if it is not. */
bool tenon_diagram_locate (TenonDiagram *self, Topic topic, double *x, double *y);
