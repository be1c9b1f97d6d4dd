#include "ui/adapt/panels.h"
#include "ui/adapt/rows.h"

#include <glib/gi18n.h>

#define THUMBNAIL_WIDTH 128
#define THUMBNAIL_HEIGHT 96

struct _TenonCandidatesPage
{
  GtkBox parent_instance;

  GtkStack *pages;
  AdwStatusPage *message;
  GtkListView *list;
  GtkLabel *summary, *passed_over;
  GtkExpander *troubles;

  TenonAdaptSession *session;
};

G_DEFINE_FINAL_TYPE (TenonCandidatesPage, tenon_candidates_page, GTK_TYPE_BOX)

static GtkWidget *
thumbnail_new (const Candidate *candidate, const char *name)
{
  g_autoptr (GdkTexture) texture =
      candidate->thumbnail != NULL ? gdk_texture_new_from_bytes (candidate->thumbnail, NULL) : NULL;
  GtkWidget *picture = texture != NULL ? gtk_picture_new_for_paintable (GDK_PAINTABLE (texture))
                                       : gtk_image_new_from_icon_name ("tenon-cube-symbolic");
  GtkWidget *frame = g_object_new (GTK_TYPE_OVERLAY, "width-request", THUMBNAIL_WIDTH, "height-request",
                                   THUMBNAIL_HEIGHT, "valign", GTK_ALIGN_START, NULL);

  gtk_widget_set_name (picture, "thumbnail");
  gtk_accessible_update_property (GTK_ACCESSIBLE (picture), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  gtk_widget_add_css_class (frame, "thumbnail");
  gtk_overlay_add_overlay (GTK_OVERLAY (frame), picture);
  return frame;
}

static GtkWidget *
row_new (gpointer owner, guint position, char **name)
{
  const Candidate *candidate = RANKED (TENON_CANDIDATES_PAGE (owner)->session->ranking, position);
  g_autofree char *file = g_filename_display_basename (candidate->path);
  g_autofree char *path = g_filename_display_name (candidate->path);
  g_autofree char *score = g_strdup_printf (_ ("Score %.2f"), candidate->score);
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "spacing", 12, "tooltip-text", path, NULL);
  GtkWidget *words = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 3, NULL);

  *name = g_strdup_printf ("%s, %s", file, score);
  gtk_box_append (GTK_BOX (words), rows_label_new (file, "heading"));
  gtk_box_append (GTK_BOX (words), rows_label_new (score, NULL));
  gtk_box_append (GTK_BOX (words), rows_label_new (candidate->reason, "dim-label"));
  gtk_box_append (GTK_BOX (row), thumbnail_new (candidate, file));
  gtk_box_append (GTK_BOX (row), words);
  return row;
}

static void
on_activate (TenonCandidatesPage *self, guint position)
{
  tenon_adapt_session_open (self->session, ROLE_CANDIDATE, RANKED (self->session->ranking, position)->path,
                            NULL);
}

static void
show_passed_over (TenonCandidatesPage *self, const GPtrArray *reasons)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *title = g_strdup_printf (
      ngettext ("%u file was passed over", "%u files were passed over", reasons->len), reasons->len);

  for (guint i = 0; i < reasons->len; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? "\n" : "", (const char *) reasons->pdata[i]);
  gtk_label_set_text (self->passed_over, text->str);
  gtk_expander_set_label (self->troubles, title);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->troubles), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
  gtk_widget_set_visible (GTK_WIDGET (self->troubles), reasons->len > 0);
}

static void
show_ranking (TenonCandidatesPage *self)
{
  const Ranking *ranking = self->session->ranking;

  rows_fill (self->list, ranking != NULL ? ranking->candidates->len : 0);
  if (ranking == NULL)
    return;

  guint n_found = ranking->candidates->len, n_tried = n_found + ranking->n_unrelated;
  bool is_empty = n_tried + ranking->passed_over->len == 0;
  g_autofree char *summary =
      g_strdup_printf (ngettext ("%u of %u assembly shares joints with the query",
                                 "%u of %u assemblies share joints with the query", n_tried),
                       n_found, n_tried);
  gtk_label_set_text (self->summary, is_empty ? "" : summary);
  gtk_stack_set_visible_child_name (self->pages, n_found > 0 ? "list" : "message");
  adw_status_page_set_title (self->message,
                             is_empty ? _ ("No Assemblies in the Catalogue") : _ ("No Candidates"));
  adw_status_page_set_description (
      self->message, is_empty
                         ? _ ("Open the catalogue and add a folder of your designs, or run “tenon-cli index "
                              "FOLDER”. Then find candidates again.")
                         : _ ("No assembly in the catalogue has a joint in common with the query. Add more "
                              "folders to it, or choose a file."));
  show_passed_over (self, ranking->passed_over);
}

static void
tenon_candidates_page_class_init (TenonCandidatesPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/tenon/Tenon/ui/adapt/candidates-page.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonCandidatesPage, pages);
  gtk_widget_class_bind_template_child (widget_class, TenonCandidatesPage, message);
  gtk_widget_class_bind_template_child (widget_class, TenonCandidatesPage, list);
  gtk_widget_class_bind_template_child (widget_class, TenonCandidatesPage, summary);
  gtk_widget_class_bind_template_child (widget_class, TenonCandidatesPage, passed_over);
  gtk_widget_class_bind_template_child (widget_class, TenonCandidatesPage, troubles);
}

static void
tenon_candidates_page_init (TenonCandidatesPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  rows_attach (self->list, row_new, NULL, self);
  g_signal_connect_swapped (self->list, "activate", G_CALLBACK (on_activate), self);
}

GtkWidget *
tenon_candidates_page_new (TenonAdaptSession *session)
{
  TenonCandidatesPage *self = g_object_new (TENON_TYPE_CANDIDATES_PAGE, NULL);

  self->session = session;
  adapt_follow (self, session, G_CALLBACK (show_ranking), "ranking", NULL);
  return GTK_WIDGET (self);
}
