#include "ui/tabs/parts/digit-editor.h"

#include <glib/gi18n.h>

struct _TenonDigitEditor
{
  AdwBin parent_instance;

  GtkLabel *notice, *value_title, *tolerance_words;
  GtkListBox *rows;
  GtkDropDown *value;
  GtkStringList *choices;
  GtkAdjustment *tolerance;
  GtkWidget *tolerance_title, *tolerance_box;

  TenonCoding *coding;
  uint32_t part;
  OpitzPlace place;
  bool is_filling;
};

G_DEFINE_FINAL_TYPE (TenonDigitEditor, tenon_digit_editor, ADW_TYPE_BIN)

/* The list has a row for each value, the highest first, and hides those that do not apply. */
static GtkListBoxRow *
row_of_value (TenonDigitEditor *self, int value)
{
  return gtk_list_box_get_row_at_index (self->rows, OPITZ_VALUES - 1 - value);
}

int
tenon_digit_editor_get_row (TenonDigitEditor *self)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (self->rows);

  return row != NULL ? OPITZ_VALUES - 1 - gtk_list_box_row_get_index (row) : OPITZ_UNSET;
}

static void
fill_rows (TenonDigitEditor *self, const OpitzDigit *digit, int part_class)
{
  bool several = (digit->rows & (digit->rows - 1)) != 0;

  for (int value = 0; value < OPITZ_VALUES; value++)
    {
      GtkListBoxRow *row = row_of_value (self, value);
      const char *format =
          value == digit->found ? _ ("Wins as the highest: %d, %s") : _ ("Also applies: %d, %s");
      g_autofree char *text =
          g_strdup_printf (format, value, opitz_value_words (part_class, self->place, value));

      gtk_label_set_text (GTK_LABEL (gtk_list_box_row_get_child (row)), text);
      gtk_widget_set_visible (GTK_WIDGET (row), digit->faces[value] != NULL);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->rows), several);
  gtk_list_box_select_row (self->rows,
                           digit->found == OPITZ_UNSET ? NULL : row_of_value (self, digit->found));
}

/* The first choice leaves the digit to the geometry, or empty. */
static void
fill_choices (TenonDigitEditor *self, const OpitzDigit *digit, int part_class)
{
  g_auto (GStrv) texts = g_new0 (char *, OPITZ_VALUES + 2);
  guint count = g_list_model_get_n_items (G_LIST_MODEL (self->choices));
  bool same = count > 0;

  texts[0] = digit->found == OPITZ_UNSET ? g_strdup (_ ("Not entered"))
                                         : g_strdup_printf (_ ("As found (%d)"), digit->found);
  for (int value = 0; value < OPITZ_VALUES; value++)
    texts[value + 1] = g_strdup_printf ("%d  %s", value, opitz_value_words (part_class, self->place, value));
  for (guint i = 0; i < count; i++)
    same &= g_str_equal (gtk_string_list_get_string (self->choices, i), texts[i]);
  if (!same)
    gtk_string_list_splice (self->choices, 0, count, (const char *const *) texts);
}

void
tenon_digit_editor_show (TenonDigitEditor *self, TenonCoding *coding, uint32_t part, OpitzPlace place)
{
  const OpitzCode *code = opitz_codes_of_part (tenon_coding_get_codes (coding), part);
  const OpitzDigit *digit = &code->digits[place];
  OpitzEntries entries = tenon_coding_get_entries (coding, part);
  g_autofree char *title = g_strdup_printf (_ ("_Digit %u"), place + 1);
  bool measured = place < OPITZ_MEASURED_DIGITS;

  self->coding = coding;
  self->part = part;
  self->place = place;
  self->is_filling = true;
  fill_rows (self, digit, code->digits[OPITZ_CLASS].value);
  fill_choices (self, digit, code->digits[OPITZ_CLASS].value);
  gtk_label_set_label (self->value_title, title);
  gtk_drop_down_set_selected (self->value, entries.digits[place] + 1);
  gtk_label_set_text (self->notice, digit->notice != NULL ? digit->notice : "");
  gtk_widget_set_visible (GTK_WIDGET (self->notice), digit->notice != NULL);
  gtk_widget_set_visible (self->tolerance_title, measured);
  gtk_widget_set_visible (self->tolerance_box, measured);
  gtk_widget_set_visible (GTK_WIDGET (self->tolerance_words), measured);
  if (measured)
    {
      gtk_adjustment_set_value (self->tolerance, entries.tolerances[place]);
      gtk_label_set_text (self->tolerance_words, opitz_tolerance_words (place));
    }
  self->is_filling = false;
}

static bool
is_editing (TenonDigitEditor *self)
{
  return !self->is_filling && self->coding != NULL && tenon_coding_get_codes (self->coding) != NULL;
}

static void
on_value (TenonDigitEditor *self)
{
  guint choice = gtk_drop_down_get_selected (self->value);

  if (!is_editing (self) || choice == GTK_INVALID_LIST_POSITION)
    return;

  OpitzEntries entries = tenon_coding_get_entries (self->coding, self->part);

  entries.digits[self->place] = (int) choice - 1;
  tenon_coding_set_entries (self->coding, self->part, &entries);
}

static void
on_tolerance (TenonDigitEditor *self)
{
  if (!is_editing (self) || self->place >= OPITZ_MEASURED_DIGITS)
    return;

  OpitzEntries entries = tenon_coding_get_entries (self->coding, self->part);

  /* Steps of the spin button gather rounding errors, which would not read as the standard value again. */
  entries.tolerances[self->place] = round (gtk_adjustment_get_value (self->tolerance) * 100) / 100;
  tenon_coding_set_entries (self->coding, self->part, &entries);
}

static void
on_row_selected (TenonDigitEditor *self)
{
  if (is_editing (self))
    g_signal_emit_by_name (self, "row-chosen");
}

static void
dispose (GObject *object)
{
  TENON_DIGIT_EDITOR (object)->coding = NULL;
  G_OBJECT_CLASS (tenon_digit_editor_parent_class)->dispose (object);
}

static void
tenon_digit_editor_class_init (TenonDigitEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  g_signal_new ("row-chosen", TENON_TYPE_DIGIT_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/tenon/Tenon/ui/opitz/digit-editor.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonDigitEditor, notice);
  gtk_widget_class_bind_template_child (widget_class, TenonDigitEditor, value_title);
  gtk_widget_class_bind_template_child (widget_class, TenonDigitEditor, tolerance_words);
  gtk_widget_class_bind_template_child (widget_class, TenonDigitEditor, rows);
  gtk_widget_class_bind_template_child (widget_class, TenonDigitEditor, value);
  gtk_widget_class_bind_template_child (widget_class, TenonDigitEditor, choices);
  gtk_widget_class_bind_template_child (widget_class, TenonDigitEditor, tolerance);
  gtk_widget_class_bind_template_child (widget_class, TenonDigitEditor, tolerance_title);
  gtk_widget_class_bind_template_child (widget_class, TenonDigitEditor, tolerance_box);
  gtk_widget_class_bind_template_callback (widget_class, on_value);
  gtk_widget_class_bind_template_callback (widget_class, on_tolerance);
  gtk_widget_class_bind_template_callback (widget_class, on_row_selected);
}

static void
tenon_digit_editor_init (TenonDigitEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_adjustment_set_upper (self->tolerance, OPITZ_MOST_TOLERANCE);
  for (int value = 0; value < OPITZ_VALUES; value++)
    gtk_list_box_append (self->rows, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "wrap", TRUE, NULL));
}
