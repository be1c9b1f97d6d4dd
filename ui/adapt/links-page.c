#include "ui/adapt/marks.h"
#include "ui/adapt/panels.h"
#include "ui/adapt/rows.h"
#include "ui/widgets/swatch.h"
#include "ui/widgets/widgets.h"

#include <glib/gi18n.h>

struct _TenonLinksPage
{
  GtkBox parent_instance;

  GtkListView *links;
  GtkDropDown *query_link, *candidate_link;
  GtkBox *rules;
  GtkAdjustment *shape, *orientation, *position;

  TenonAdaptSession *session;
  GArray *pairs; /* LinkPair, one for each row */
};

G_DEFINE_FINAL_TYPE (TenonLinksPage, tenon_links_page, GTK_TYPE_BOX)

static const char *
name_of (TenonLinksPage *self, Role role, uint32_t link)
{
  return GRAPH_LINK (self->session->inputs[role].graph, link)->name;
}

static char *
describe_pair (TenonLinksPage *self, LinkPair links)
{
  if (links.query != NO_INDEX && links.candidate != NO_INDEX)
    return g_strdup_printf ("%s ↔ %s", name_of (self, ROLE_QUERY, links.query),
                            name_of (self, ROLE_CANDIDATE, links.candidate));

  const char *name = links.query != NO_INDEX ? name_of (self, ROLE_QUERY, links.query)
                                             : name_of (self, ROLE_CANDIDATE, links.candidate);
  if (self->session->plan != NULL)
    return g_strdup_printf ("%s · %s", name, fate_label (adapt_fate_of (self->session, links)));
  return g_strdup_printf (links.query != NO_INDEX ? _ ("%s, of the query") : _ ("%s, of the candidate"),
                          name);
}

static GtkWidget *
link_row_new (gpointer owner, guint position, char **name)
{
  TenonLinksPage *self = owner;
  LinkPair links = g_array_index (self->pairs, LinkPair, position);
  LinkLook look = adapt_look_of (self->session, links);
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *swatch = tenon_swatch_new (look.colour);

  *name = describe_pair (self, links);
  gtk_widget_set_valign (swatch, GTK_ALIGN_CENTER);
  gtk_box_append (GTK_BOX (row), swatch);
  gtk_box_append (GTK_BOX (row), g_object_new (GTK_TYPE_LABEL, "label", look.mark, "width-chars", 2,
                                               "css-classes", (const char *[]){ "heading", NULL }, NULL));
  gtk_box_append (GTK_BOX (row), rows_label_new (*name, NULL));
  return row;
}

static void
choose_row (gpointer owner, guint position)
{
  TenonLinksPage *self = owner;
  AdaptSubject subject = { SUBJECT_NONE };

  if (position != GTK_INVALID_LIST_POSITION)
    subject = (AdaptSubject){ SUBJECT_LINKS, N_ROLES, g_array_index (self->pairs, LinkPair, position) };
  tenon_adapt_session_set_subject (self->session, subject);
}

/* A row sets both links of the pair to pin. A click in a view sets only that view's, so two clicks make a
 * pair. */
static void
show_subject (TenonLinksPage *self)
{
  AdaptSubject subject = self->session->subject;
  guint row = GTK_INVALID_LIST_POSITION;

  for (guint i = 0; subject.kind == SUBJECT_LINKS && i < self->pairs->len; i++)
    if (memcmp (&g_array_index (self->pairs, LinkPair, i), &subject.links, sizeof (LinkPair)) == 0)
      row = i;
  rows_choose (self->links, row);
  if (subject.kind == SUBJECT_LINKS && subject.links.query != NO_INDEX && subject.index != ROLE_CANDIDATE)
    gtk_drop_down_set_selected (self->query_link, subject.links.query);
  if (subject.kind == SUBJECT_LINKS && subject.links.candidate != NO_INDEX && subject.index != ROLE_QUERY)
    gtk_drop_down_set_selected (self->candidate_link, subject.links.candidate);
}

static void
list_names (GtkDropDown *choice, const KinematicGraph *graph)
{
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  if (g_object_get_data (G_OBJECT (choice), "graph") == graph)
    return;
  for (guint i = 0; graph != NULL && i < graph->links->len; i++)
    gtk_string_list_append (names, GRAPH_LINK (graph, i)->name);
  g_object_set_data (G_OBJECT (choice), "graph", (gpointer) graph);
  gtk_drop_down_set_model (choice, G_LIST_MODEL (names));
}

static void
show_links (TenonLinksPage *self)
{
  const Correspondence *found = self->session->correspondence;

  g_array_set_size (self->pairs, 0);
  for (uint32_t i = 0; found != NULL && i < found->query->links->len; i++)
    g_array_append_vals (self->pairs, &(LinkPair){ i, found->candidate_link[i] }, 1);
  for (uint32_t i = 0; found != NULL && i < found->candidate->links->len; i++)
    if (found->query_link[i] == NO_INDEX)
      g_array_append_vals (self->pairs, &(LinkPair){ NO_INDEX, i }, 1);
  rows_fill (self->links, self->pairs->len);
  list_names (self->query_link, self->session->inputs[ROLE_QUERY].graph);
  list_names (self->candidate_link, self->session->inputs[ROLE_CANDIDATE].graph);
}

static GtkWidget *
rule_row_new (TenonLinksPage *self, RuleKind kind, guint index)
{
  g_autofree char *pair = describe_pair (self, g_array_index (self->session->rules[kind], LinkPair, index));
  g_autofree char *text = g_strdup_printf (kind == RULE_PIN ? _ ("Pinned: %s") : _ ("Forbidden: %s"), pair);
  g_autofree char *undo = g_strdup_printf (kind == RULE_PIN ? _ ("Unpin %s") : _ ("Allow %s"), pair);
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "name", "remove-rule", "icon-name", "window-close-symbolic", "has-frame",
                    FALSE, "tooltip-text", undo, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_widget_add_css_class (button, "small");
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, undo, -1);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "(uu)", kind, index);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "links.remove-rule");
  gtk_box_append (GTK_BOX (row), rows_label_new (text, NULL));
  gtk_box_append (GTK_BOX (row), button);
  return row;
}

static GtkAdjustment *
limit_of (TenonLinksPage *self, Threshold threshold)
{
  GtkAdjustment *const limits[N_THRESHOLDS] = { self->shape, self->orientation, self->position };

  return limits[threshold];
}

static void
show_rules (TenonLinksPage *self)
{
  container_clear (self->rules);
  for (RuleKind kind = 0; kind < N_RULE_KINDS; kind++)
    for (guint i = 0; i < self->session->rules[kind]->len; i++)
      gtk_box_append (self->rules, rule_row_new (self, kind, i));
  for (Threshold threshold = 0; threshold < N_THRESHOLDS; threshold++)
    gtk_adjustment_set_value (limit_of (self, threshold), self->session->limits[threshold]);
}

static void
on_limit (TenonLinksPage *self, GtkAdjustment *adjustment)
{
  for (Threshold threshold = 0; threshold < N_THRESHOLDS; threshold++)
    if (limit_of (self, threshold) == adjustment)
      tenon_adapt_session_set_limit (self->session, threshold, gtk_adjustment_get_value (adjustment));
}

static void
reset_limits (GtkWidget *widget, const char *action, GVariant *parameter)
{
  for (Threshold threshold = 0; threshold < N_THRESHOLDS; threshold++)
    tenon_adapt_session_set_limit (TENON_LINKS_PAGE (widget)->session, threshold,
                                   CORRESPONDENCE_RULES_DEFAULT.limits[threshold]);
}

static void
add_rule (GtkWidget *widget, const char *action, GVariant *parameter)
{
  TenonLinksPage *self = TENON_LINKS_PAGE (widget);
  LinkPair links = { gtk_drop_down_get_selected (self->query_link),
                     gtk_drop_down_get_selected (self->candidate_link) };

  if (links.query != GTK_INVALID_LIST_POSITION && links.candidate != GTK_INVALID_LIST_POSITION)
    tenon_adapt_session_add_rule (self->session, g_str_equal (action, "links.pin") ? RULE_PIN : RULE_FORBID,
                                  links);
}

static void
remove_rule (GtkWidget *widget, const char *action, GVariant *parameter)
{
  TenonLinksPage *self = TENON_LINKS_PAGE (widget);
  guint kind = 0, index = 0;

  g_variant_get (parameter, "(uu)", &kind, &index);
  gtk_widget_grab_focus (GTK_WIDGET (self->query_link));
  tenon_adapt_session_remove_rule (self->session, kind, index);
}

static void
finalize (GObject *object)
{
  g_array_unref (TENON_LINKS_PAGE (object)->pairs);
  G_OBJECT_CLASS (tenon_links_page_parent_class)->finalize (object);
}

static void
tenon_links_page_class_init (TenonLinksPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  gtk_widget_class_install_action (widget_class, "links.pin", NULL, add_rule);
  gtk_widget_class_install_action (widget_class, "links.forbid", NULL, add_rule);
  gtk_widget_class_install_action (widget_class, "links.remove-rule", "(uu)", remove_rule);
  gtk_widget_class_install_action (widget_class, "links.reset", NULL, reset_limits);
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/adapt/links-page.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonLinksPage, links);
  gtk_widget_class_bind_template_child (widget_class, TenonLinksPage, query_link);
  gtk_widget_class_bind_template_child (widget_class, TenonLinksPage, candidate_link);
  gtk_widget_class_bind_template_child (widget_class, TenonLinksPage, rules);
  gtk_widget_class_bind_template_child (widget_class, TenonLinksPage, shape);
  gtk_widget_class_bind_template_child (widget_class, TenonLinksPage, orientation);
  gtk_widget_class_bind_template_child (widget_class, TenonLinksPage, position);
}

/* So that a long name does not widen the page. */
static void
set_up_name (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
  GtkExpression *string = gtk_property_expression_new (GTK_TYPE_LIST_ITEM, NULL, "item");

  gtk_expression_bind (gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, string, "string"), label, "label",
                       item);
  gtk_list_item_set_child (item, label);
}

static void
tenon_links_page_init (TenonLinksPage *self)
{
  g_autoptr (GtkListItemFactory) names = gtk_signal_list_item_factory_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  self->pairs = g_array_new (FALSE, FALSE, sizeof (LinkPair));
  rows_attach (self->links, link_row_new, choose_row, self);
  g_signal_connect (names, "setup", G_CALLBACK (set_up_name), NULL);
  gtk_drop_down_set_factory (self->query_link, names);
  gtk_drop_down_set_factory (self->candidate_link, names);
}

GtkWidget *
tenon_links_page_new (TenonAdaptSession *session)
{
  TenonLinksPage *self = g_object_new (TENON_TYPE_LINKS_PAGE, NULL);

  self->session = session;
  adapt_follow (self, session, G_CALLBACK (show_links), "match", NULL);
  adapt_follow (self, session, G_CALLBACK (show_rules), "rules", NULL);
  adapt_follow (self, session, G_CALLBACK (show_subject), "subject", NULL);
  show_rules (self);
  for (Threshold threshold = 0; threshold < N_THRESHOLDS; threshold++)
    g_signal_connect_object (limit_of (self, threshold), "value-changed", G_CALLBACK (on_limit), self,
                             G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
