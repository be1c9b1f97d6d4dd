#include "ui/adapt/panels.h"
#include "ui/adapt/rows.h"
#include "ui/widgets/widgets.h"

#include <glib/gi18n.h>

/* The rest show once these are dealt with. */
#define MOST_SHOWN 2

/* A threshold is raised to the next hundredth, which is what its field shows. */
#define LIMIT_STEPS 100

static const Exclusion *
exclusion_of (GtkButton *button, const TenonAdaptSession *session)
{
  return &g_array_index (session->correspondence->exclusions, Exclusion,
                         GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (button), "exclusion")));
}

static void
pin (GtkButton *button, TenonAdaptSession *session)
{
  tenon_adapt_session_add_rule (session, RULE_PIN, exclusion_of (button, session)->links);
}

static void
raise_limit (GtkButton *button, TenonAdaptSession *session)
{
  const Exclusion *exclusion = exclusion_of (button, session);

  tenon_adapt_session_set_limit (session, exclusion->threshold,
                                 (floor (exclusion->value * LIMIT_STEPS) + 1) / LIMIT_STEPS);
}

static GtkWidget *
button_new (TenonAdaptSession *session, guint index, const char *label, GCallback clicked)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  gtk_widget_add_css_class (button, "slim");
  g_object_set_data (G_OBJECT (button), "exclusion", GUINT_TO_POINTER (index));
  g_signal_connect_object (button, "clicked", clicked, session, 0);
  return button;
}

static GtkWidget *
hint_new (TenonAdaptSession *session, guint index)
{
  GtkWidget *hint = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *buttons = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  gtk_widget_add_css_class (hint, "hint");
  gtk_box_append (GTK_BOX (buttons), button_new (session, index, _ ("Pin the Pair"), G_CALLBACK (pin)));
  gtk_box_append (GTK_BOX (buttons),
                  button_new (session, index, _ ("Raise the Threshold"), G_CALLBACK (raise_limit)));
  gtk_box_append (
      GTK_BOX (hint),
      rows_label_new (g_array_index (session->correspondence->exclusions, Exclusion, index).text, NULL));
  gtk_box_append (GTK_BOX (hint), buttons);
  return hint;
}

static void
show_exclusions (GtkBox *box)
{
  TenonAdaptSession *session = g_object_get_data (G_OBJECT (box), "session");
  const Correspondence *found = session->correspondence;

  container_clear (box);
  for (guint i = 0; found != NULL && i < MIN (found->exclusions->len, MOST_SHOWN); i++)
    gtk_box_append (box, hint_new (session, i));
  if (found != NULL && !found->is_exhaustive)
    gtk_box_append (box,
                    rows_label_new (_ ("The search for the correspondence was cut short, so there may be a "
                                       "better one. Pinning a pair helps."),
                                    "hint"));
}

GtkWidget *
adapt_exclusions_new (TenonAdaptSession *session)
{
  GtkWidget *box =
      g_object_new (GTK_TYPE_BOX, "name", "exclusions", "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  adapt_follow (box, session, G_CALLBACK (show_exclusions), "match", NULL);
  return box;
}
