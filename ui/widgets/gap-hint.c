#include "ui/widgets/gap-hint.h"

#include "ui/words/words.h"

#include <glib/gi18n.h>

struct _TenonGapHint
{
  AdwBin parent_instance;

  GtkLabel *text;
  GtkButton *use;
  TenonDocument *document;
  GapHintWhen when;
  double offered;
};

G_DEFINE_FINAL_TYPE (TenonGapHint, tenon_gap_hint, ADW_TYPE_BIN)

/* The misses that the offered tolerance closes. */
typedef struct
{
  guint count;
  double widest, area;
  bool joins_loose_part;
} Closed;

static bool
is_loose (const Contacts *contacts, uint32_t part)
{
  uint32_t count = 0;

  contacts_pairs_of_part (contacts, part, &count);
  return count == 0;
}

static Closed
sum_up (const NearMisses *misses, const Contacts *contacts)
{
  Closed closed = { 0 };

  for (guint i = 0; i < misses->misses->len; i++)
    {
      const NearMiss *miss = &g_array_index (misses->misses, NearMiss, i);
      if (miss->tolerance > misses->tolerance)
        continue;
      closed.count++;
      closed.widest = MAX (closed.widest, fabs (miss->gap));
      closed.area += miss->area;
      closed.joins_loose_part |=
          is_loose (contacts, miss->faces[0].part) || is_loose (contacts, miss->faces[1].part);
    }
  return closed;
}

static bool
matters (const Closed *closed, const Contacts *contacts)
{
  double touching = 0;

  for (uint32_t i = 0; i < contacts->n_items; i++)
    touching += contacts->items[i].area;
  return closed->joins_loose_part || closed->area > touching;
}

static void
update (TenonGapHint *self)
{
  const NearMisses *misses = tenon_document_get_near_misses (self->document);
  const Contacts *contacts = tenon_document_get_contacts (self->document);
  Closed closed = misses == NULL ? (Closed){ 0 } : sum_up (misses, contacts);
  bool shown = closed.count > 0 && (self->when == GAP_HINT_ALWAYS || matters (&closed, contacts));

  gtk_widget_set_visible (GTK_WIDGET (self), shown);
  if (!shown)
    return;

  g_autofree char *gap = words_length (closed.widest);
  g_autofree char *tolerance = words_length (misses->tolerance);
  g_autofree char *label = g_strdup_printf (_ ("Use %s"), tolerance);
  g_autofree char *text =
      g_strdup_printf (ngettext ("%u pair of faces just misses, by %s.",
                                 "%u pairs of faces just miss, by up to %s.", closed.count),
                       closed.count, gap);
  self->offered = misses->tolerance;
  gtk_label_set_text (self->text, text);
  gtk_button_set_label (self->use, label);
}

static void
on_use (TenonGapHint *self)
{
  tenon_document_set_tolerance (self->document, self->offered);
}

static void
finalize (GObject *object)
{
  g_object_unref (TENON_GAP_HINT (object)->document);
  G_OBJECT_CLASS (tenon_gap_hint_parent_class)->finalize (object);
}

static void
tenon_gap_hint_class_init (TenonGapHintClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/gap-hint.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonGapHint, text);
  gtk_widget_class_bind_template_child (widget_class, TenonGapHint, use);
  gtk_widget_class_bind_template_callback (widget_class, on_use);
}

static void
tenon_gap_hint_init (TenonGapHint *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
tenon_gap_hint_new (TenonDocument *document, GapHintWhen when)
{
  TenonGapHint *self = g_object_new (TENON_TYPE_GAP_HINT, NULL);

  self->document = g_object_ref (document);
  self->when = when;
  g_signal_connect_object (document, "notify::near-misses", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
  return GTK_WIDGET (self);
}
