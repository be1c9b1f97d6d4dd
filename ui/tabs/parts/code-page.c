#include "ui/tabs/parts/code-page.h"

#include "ui/tabs/parts/code-marks.h"
#include "ui/tabs/parts/digit-editor.h"
#include "ui/tabs/parts/digit-row.h"
#include "ui/words/words.h"

#include <glib/gi18n.h>

struct _TenonCodePage
{
  AdwBin parent_instance;

  GtkLabel *title, *code, *sizes;
  GtkListBox *digits;
  GtkEditable *secondary;
  GtkCheckButton *thread_outside, *thread_inside;
  GtkWidget *secondary_hint;
  TenonDigitEditor *editor;

  TenonCoding *coding;
  TenonViewport *viewport;
  uint32_t part;
  bool is_filling;
};

G_DEFINE_FINAL_TYPE (TenonCodePage, tenon_code_page, ADW_TYPE_BIN)

static OpitzPlace
chosen_place (TenonCodePage *self)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (self->digits);

  return row != NULL ? (OpitzPlace) gtk_list_box_row_get_index (row) : OPITZ_CLASS;
}

static void
light_faces (TenonCodePage *self)
{
  g_autoptr (Layer) layer = NULL;

  if (self->part != NO_INDEX)
    layer = code_marks_layer_new (tenon_coding_get_codes (self->coding), self->part, chosen_place (self),
                                  tenon_digit_editor_get_row (self->editor));
  tenon_viewport_set_layer (self->viewport, self, LEVEL_FOCUS, layer);
}

static void
show_digit (TenonCodePage *self)
{
  if (self->part == NO_INDEX)
    return;
  tenon_digit_editor_show (self->editor, self->coding, self->part, chosen_place (self));
  light_faces (self);
}

/* What is being typed stays as it is. Empty places at the end are left out, so that there is room to type. */
static void
show_entries (TenonCodePage *self, bool same_part)
{
  OpitzEntries entries = tenon_coding_get_entries (self->coding, self->part);

  for (int i = OPITZ_SECONDARY_PLACES - 1; i >= 0 && entries.secondary[i] == '-'; i--)
    entries.secondary[i] = '\0';
  self->is_filling = true;
  if (!same_part)
    gtk_editable_set_text (self->secondary, entries.secondary);
  gtk_check_button_set_active (self->thread_outside, (entries.threads & OPITZ_THREAD_OUTSIDE) != 0);
  gtk_check_button_set_active (self->thread_inside, (entries.threads & OPITZ_THREAD_INSIDE) != 0);
  self->is_filling = false;
}

void
tenon_code_page_show (TenonCodePage *self, uint32_t part)
{
  bool same_part = part == self->part;

  self->part = part;
  if (part == NO_INDEX)
    {
      light_faces (self);
      return;
    }

  const OpitzCodes *codes = tenon_coding_get_codes (self->coding);
  const OpitzCode *code = opitz_codes_of_part (codes, part);
  g_autofree char *sizes = opitz_describe_sizes (code, words_length);

  gtk_label_set_text (self->title, codes->model->parts[part].name);
  gtk_label_set_text (self->code, opitz_full_code (code).text);
  gtk_label_set_text (self->sizes, sizes);
  for (int place = 0; place < OPITZ_DIGITS; place++)
    tenon_digit_row_show (TENON_DIGIT_ROW (gtk_list_box_get_row_at_index (self->digits, place)), code);
  show_entries (self, same_part);
  show_digit (self);
}

static void
on_entry_changed (TenonCodePage *self)
{
  if (self->part == NO_INDEX)
    return;

  OpitzEntries entries = tenon_coding_get_entries (self->coding, self->part);
  bool valid = opitz_entries_set_secondary (&entries, gtk_editable_get_text (self->secondary));

  gtk_widget_set_visible (self->secondary_hint, !valid);
  if (self->is_filling)
    return;
  entries.threads = (gtk_check_button_get_active (self->thread_outside) ? OPITZ_THREAD_OUTSIDE : 0)
                    | (gtk_check_button_get_active (self->thread_inside) ? OPITZ_THREAD_INSIDE : 0);
  tenon_coding_set_entries (self->coding, self->part, &entries);
}

static void
on_back (TenonCodePage *self)
{
  g_signal_emit_by_name (self, "back");
}

static void
dispose (GObject *object)
{
  TenonCodePage *self = TENON_CODE_PAGE (object);

  self->part = NO_INDEX;
  G_OBJECT_CLASS (tenon_code_page_parent_class)->dispose (object);
  g_clear_object (&self->coding);
  g_clear_object (&self->viewport);
}

static void
tenon_code_page_class_init (TenonCodePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  g_type_ensure (TENON_TYPE_DIGIT_EDITOR);
  g_signal_new ("back", TENON_TYPE_CODE_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/opitz/code-page.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonCodePage, title);
  gtk_widget_class_bind_template_child (widget_class, TenonCodePage, code);
  gtk_widget_class_bind_template_child (widget_class, TenonCodePage, sizes);
  gtk_widget_class_bind_template_child (widget_class, TenonCodePage, digits);
  gtk_widget_class_bind_template_child (widget_class, TenonCodePage, secondary);
  gtk_widget_class_bind_template_child (widget_class, TenonCodePage, secondary_hint);
  gtk_widget_class_bind_template_child (widget_class, TenonCodePage, thread_outside);
  gtk_widget_class_bind_template_child (widget_class, TenonCodePage, thread_inside);
  gtk_widget_class_bind_template_child (widget_class, TenonCodePage, editor);
  gtk_widget_class_bind_template_callback (widget_class, show_digit);
  gtk_widget_class_bind_template_callback (widget_class, light_faces);
  gtk_widget_class_bind_template_callback (widget_class, on_entry_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_back);
}

static void
tenon_code_page_init (TenonCodePage *self)
{
  self->part = NO_INDEX;
  gtk_widget_init_template (GTK_WIDGET (self));
  for (OpitzPlace place = 0; place < OPITZ_DIGITS; place++)
    gtk_list_box_append (self->digits, tenon_digit_row_new (place));
  gtk_list_box_select_row (self->digits, gtk_list_box_get_row_at_index (self->digits, OPITZ_CLASS));
}

TenonCodePage *
tenon_code_page_new (TenonCoding *coding, TenonViewport *viewport)
{
  TenonCodePage *self = g_object_new (TENON_TYPE_CODE_PAGE, NULL);

  self->coding = g_object_ref (coding);
  self->viewport = g_object_ref (viewport);
  return self;
}
