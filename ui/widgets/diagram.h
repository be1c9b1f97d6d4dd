/* Links as numbered discs, and joints as lines between them. Signals, each with a const Topic *:
 *   "chosen"    it was clicked; TOPIC_NONE beside the links and joints
 *   "describe"  return new text for its tooltip, in place of its name or label */
#pragma once

#include "ui/widgets/diagram-layout.h"
#include "ui/widgets/topic.h"

#include <gtk/gtk.h>

#define TENON_TYPE_DIAGRAM (tenon_diagram_get_type ())
G_DECLARE_FINAL_TYPE (TenonDiagram, tenon_diagram, TENON, DIAGRAM, GtkDrawingArea)

typedef struct
{
  char *mark, *name; /* in the disc, and beside it */
  Colour colour;
  bool is_ground;
} DiagramLink;

/* Arrays that own their items' strings. */
GArray *diagram_links_new (void);
GArray *diagram_joints_new (void);

TenonDiagram *tenon_diagram_new (void);

/* Takes both arrays. */
void tenon_diagram_set_graph (TenonDiagram *self, GArray *links, GArray *joints);
void tenon_diagram_set_topic (TenonDiagram *self, Topic topic);

/* Makes it as high as its present graph needs. */
void tenon_diagram_fit_height (TenonDiagram *self);

/* Where a link or a joint is drawn. False if it is not. */
bool tenon_diagram_locate (TenonDiagram *self, Topic topic, double *x, double *y);
