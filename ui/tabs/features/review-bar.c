#include "ui/tabs/features/review-bar.h"

#include "ui/document/match-set.h"

struct _TenonReviewBar
{
  AdwBin parent_instance;

  GtkEditable *note;

  TenonDocument *document;
  GSimpleActionGroup *actions;
  Reviews *reviews; /* as they are shown; NULL if no match is selected */
  uint32_t match;
};

G_DEFINE_FINAL_TYPE (TenonReviewBar, tenon_review_bar, ADW_TYPE_BIN)

static const char *const action_names[N_VERDICTS] = { "note", "confirm", "dismiss" };

static const char *
shown_note (TenonReviewBar *self)
{
  const char *note = self->reviews == NULL ? NULL : self->reviews->items[self->match].note;

  return note == NULL ? "" : note;
}

/* With the note as it is typed. */
static void
set_verdict (TenonReviewBar *self, Verdict verdict)
{
  g_autoptr (Reviews) old = self->reviews;
  g_autofree char *note = g_strdup (gtk_editable_get_text (self->note));
  Review review = { verdict, note };

  self->reviews = reviews_with (old, self->match, review);
  tenon_match_set_review (tenon_match_set_of (self->document), old->recognition, self->match, review);
}

static void
keep_note (TenonReviewBar *self)
{
  if (self->reviews != NULL && !g_str_equal (gtk_editable_get_text (self->note), shown_note (self)))
    set_verdict (self, self->reviews->items[self->match].verdict);
}

static void
update_actions (TenonReviewBar *self)
{
  for (Verdict verdict = 0; verdict < N_VERDICTS; verdict++)
    {
      GSimpleAction *action =
          G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), action_names[verdict]));

      g_simple_action_set_enabled (action,
                                   self->reviews != NULL && gtk_widget_get_mapped (GTK_WIDGET (self)));
      if (verdict != VERDICT_NONE)
        g_simple_action_set_state (
            action, g_variant_new_boolean (self->reviews != NULL
                                           && self->reviews->items[self->match].verdict == verdict));
    }
}

static void
follow (TenonReviewBar *self)
{
  TenonMatchSet *set = tenon_match_set_of (self->document);
  Selection selection = tenon_document_get_selection (self->document);

  keep_note (self);

  const Reviews *all = tenon_match_set_get_reviews (set);
  const Reviews *reviews = selection.kind == SELECTION_MATCH ? all : NULL;
  g_clear_pointer (&self->reviews, reviews_unref);
  self->reviews = reviews == NULL ? NULL : reviews_ref (reviews);
  self->match = selection.index;
  if (!g_str_equal (gtk_editable_get_text (self->note), shown_note (self)))
    gtk_editable_set_text (self->note, shown_note (self));
  gtk_widget_set_sensitive (GTK_WIDGET (self->note), reviews != NULL);

  /* It holds its place, or it would come up under the second half of a double click on a row. */
  gtk_widget_set_visible (GTK_WIDGET (self), all != NULL && all->recognition->matches->len > 0);
  update_actions (self);
}

static void
change_verdict (GSimpleAction *action, GVariant *state, gpointer self)
{
  Verdict own = g_str_equal (g_action_get_name (G_ACTION (action)), action_names[VERDICT_CONFIRMED])
                    ? VERDICT_CONFIRMED
                    : VERDICT_DISMISSED;

  set_verdict (self, g_variant_get_boolean (state) ? own : VERDICT_NONE);
}

static void
focus_note (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  gtk_widget_grab_focus (GTK_WIDGET (TENON_REVIEW_BAR (self)->note));
}

static void
root (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (tenon_review_bar_parent_class)->root (widget);
  gtk_widget_insert_action_group (GTK_WIDGET (gtk_widget_get_root (widget)), "review",
                                  G_ACTION_GROUP (TENON_REVIEW_BAR (widget)->actions));
}

static void
map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (tenon_review_bar_parent_class)->map (widget);
  update_actions (TENON_REVIEW_BAR (widget));
}

/* A note is kept even if the window closes on it. */
static void
unmap (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (tenon_review_bar_parent_class)->unmap (widget);
  keep_note (TENON_REVIEW_BAR (widget));
  update_actions (TENON_REVIEW_BAR (widget));
}

static void
dispose (GObject *object)
{
  TenonReviewBar *self = TENON_REVIEW_BAR (object);

  g_clear_pointer (&self->reviews, reviews_unref);
  G_OBJECT_CLASS (tenon_review_bar_parent_class)->dispose (object);
  g_clear_object (&self->actions);
  g_clear_object (&self->document);
}

static void
tenon_review_bar_class_init (TenonReviewBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  widget_class->root = root;
  widget_class->map = map;
  widget_class->unmap = unmap;
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/review-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonReviewBar, note);
  gtk_widget_class_bind_template_callback (widget_class, keep_note);
}

static void
tenon_review_bar_init (TenonReviewBar *self)
{
  static const GActionEntry entries[] = {
    { "confirm", NULL, NULL, "false", change_verdict },
    { "dismiss", NULL, NULL, "false", change_verdict },
    { "note", focus_note },
  };

  gtk_widget_init_template (GTK_WIDGET (self));
  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries), self);
}

GtkWidget *
tenon_review_bar_new (TenonDocument *document)
{
  TenonReviewBar *self = g_object_new (TENON_TYPE_REVIEW_BAR, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (tenon_match_set_of (document), "reviewed", G_CALLBACK (follow), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::selection", G_CALLBACK (follow), self, G_CONNECT_SWAPPED);
  follow (self);
  return GTK_WIDGET (self);
}
