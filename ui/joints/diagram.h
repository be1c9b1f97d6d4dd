/* A study's links as numbered discs, and its joints as lines between them. A click chooses the topic. */
#pragma once

#include "ui/joints/diagram-layout.h"
#include "ui/joints/study.h"

#include <gtk/gtk.h>

#define TENON_TYPE_DIAGRAM (tenon_diagram_get_type ())
G_DECLARE_FINAL_TYPE (TenonDiagram, tenon_diagram, TENON, DIAGRAM, GtkDrawingArea)

GtkWidget *tenon_diagram_new (TenonStudy *study);

typedef struct
{
  char *mark, *name; /* in the disc, and beside it */
  Colour colour;
  bool is_ground;
} DiagramLink;

/* Arrays that own their items' strings. */
GArray *diagram_links_new (void);
GArray *diagram_joints_new (void);

/* One with no study, of a fixed height, for any graph. A click emits "link-chosen" (guint link), with
 * NO_INDEX beside the links. */
TenonDiagram *tenon_diagram_new_plain (void);

/* Takes both arrays. */
void tenon_diagram_set_graph (TenonDiagram *self, GArray *links, GArray *joints);
void tenon_diagram_set_topic (TenonDiagram *self, Topic topic);

/* Where a link or a joint is drawn. False if it is not. */
bool tenon_diagram_locate (TenonDiagram *self, Topic topic, double *x, double *y);
