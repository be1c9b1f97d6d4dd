#include "ui/tabs/parts/digit-row.h"

#include "ui/words/words.h"

#include <glib/gi18n.h>

struct _TenonDigitRow
{
  GtkListBoxRow parent_instance;

  GtkLabel *value, *title, *words;
  GtkWidget *warning, *overruled;
  OpitzPlace place;
};

G_DEFINE_FINAL_TYPE (TenonDigitRow, tenon_digit_row, GTK_TYPE_LIST_BOX_ROW)

void
tenon_digit_row_show (TenonDigitRow *self, const OpitzCode *code)
{
  const OpitzDigit *digit = &code->digits[self->place];
  int part_class = code->digits[OPITZ_CLASS].value;
  g_autofree char *value =
      digit->value == OPITZ_UNSET ? g_strdup ("–") : g_strdup_printf ("%d", digit->value);
  g_autofree char *title =
      g_strdup_printf (_ ("Digit %u · %s"), self->place + 1, opitz_digit_title (part_class, self->place));
  g_autofree char *words =
      words_capitalise (g_strdup (opitz_value_words (part_class, self->place, digit->value)));
  g_autofree char *spoken = g_strdup_printf ("%s: %s, %s", title, value, words);

  gtk_label_set_text (self->value, value);
  gtk_label_set_text (self->title, title);
  gtk_label_set_text (self->words, words);
  gtk_widget_set_css_classes (GTK_WIDGET (self->words),
                              (const char *[]){ digit->value == OPITZ_UNSET ? "dim-label" : NULL, NULL });
  gtk_widget_set_visible (self->warning, digit->notice != NULL);
  gtk_widget_set_tooltip_text (self->warning, digit->notice);
  gtk_widget_set_visible (self->overruled, digit->entered && self->place < OPITZ_MEASURED_DIGITS);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, spoken, -1);
}

static void
tenon_digit_row_class_init (TenonDigitRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/opitz/digit-row.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonDigitRow, value);
  gtk_widget_class_bind_template_child (widget_class, TenonDigitRow, title);
  gtk_widget_class_bind_template_child (widget_class, TenonDigitRow, words);
  gtk_widget_class_bind_template_child (widget_class, TenonDigitRow, warning);
  gtk_widget_class_bind_template_child (widget_class, TenonDigitRow, overruled);
}

static void
tenon_digit_row_init (TenonDigitRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
tenon_digit_row_new (OpitzPlace place)
{
  g_autofree char *name = g_strdup_printf ("digit-%u", place + 1);
  TenonDigitRow *self = g_object_new (TENON_TYPE_DIGIT_ROW, "name", name, NULL);

  self->place = place;
  return GTK_WIDGET (self);
}
