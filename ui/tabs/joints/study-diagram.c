#include "ui/tabs/joints/study-diagram.h"

#include "ui/widgets/diagram.h"
#include "ui/words/joint-words.h"

static void
follow_topic (TenonDiagram *diagram, TenonStudy *study)
{
  Topic topic = study->topic;

  if (topic.kind == TOPIC_PART && study->mechanism != NULL)
    topic = (Topic){ TOPIC_LINK, study->mechanism->link_of_part[topic.index] };
  tenon_diagram_set_topic (diagram, topic);
}

static void
follow_mechanism (TenonDiagram *diagram, TenonStudy *study)
{
  const Mechanism *mechanism = study->mechanism;
  GArray *links = diagram_links_new (), *joints = diagram_joints_new ();

  for (guint i = 0; mechanism != NULL && i < mechanism->links->len; i++)
    {
      DiagramLink link = { g_strdup_printf ("%u", i + 1), g_strdup (link_name (mechanism, i)),
                           link_colour (mechanism, i), MECHANISM_LINK (mechanism, i)->is_ground };
      g_array_append_val (links, link);
    }
  for (guint i = 0; mechanism != NULL && i < mechanism->joints->len; i++)
    {
      const uint32_t *ends = MECHANISM_JOINT (mechanism, i)->links;
      DiagramJoint joint = { { ends[0], ends[1] }, words_joint_symbol (mechanism, i) };
      g_array_append_val (joints, joint);
    }
  gtk_widget_set_visible (GTK_WIDGET (diagram), joints->len > 0);
  tenon_diagram_set_graph (diagram, links, joints);
  tenon_diagram_fit_height (diagram);
  follow_topic (diagram, study);
}

static void
on_chosen (TenonStudy *study, const Topic *topic)
{
  tenon_document_select (study->document, (Selection){ SELECTION_NONE });
  tenon_study_set_topic (study, *topic);
}

static char *
describe (TenonStudy *study, const Topic *topic)
{
  return (topic->kind == TOPIC_LINK ? words_link : words_joint) (study->mechanism, topic->index);
}

GtkWidget *
study_diagram_new (TenonStudy *study)
{
  TenonDiagram *diagram = tenon_diagram_new ();

  g_signal_connect_object (study, "mechanism", G_CALLBACK (follow_mechanism), diagram, G_CONNECT_SWAPPED);
  g_signal_connect_object (study, "topic", G_CALLBACK (follow_topic), diagram, G_CONNECT_SWAPPED);
  g_signal_connect_object (diagram, "chosen", G_CALLBACK (on_chosen), study, G_CONNECT_SWAPPED);
  g_signal_connect_object (diagram, "describe", G_CALLBACK (describe), study, G_CONNECT_SWAPPED);
  return GTK_WIDGET (diagram);
}
