#include "ui/shell/file-notes.h"

#include <glib/gi18n.h>

/* Each is a widget, and a file with more says the same thing many times. */
#define MOST_WARNINGS 200

static const struct
{
  const char *name, *label;
} encodings[] = {
  { NULL, N_ ("Unicode (UTF-8)") },
  { "CP1252", N_ ("Western (CP1252)") },
  { "CP1250", N_ ("Central European (CP1250)") },
  { "CP1251", N_ ("Cyrillic (CP1251)") },
  { "CP1253", N_ ("Greek (CP1253)") },
  { "CP1254", N_ ("Turkish (CP1254)") },
  { "CP1255", N_ ("Hebrew (CP1255)") },
  { "CP1256", N_ ("Arabic (CP1256)") },
  { "CP1257", N_ ("Baltic (CP1257)") },
  { "CP874", N_ ("Thai (CP874)") },
  { "GBK", N_ ("Simplified Chinese (GBK)") },
  { "BIG5", N_ ("Traditional Chinese (Big5)") },
  { "CP932", N_ ("Japanese (Shift JIS)") },
  { "CP949", N_ ("Korean (CP949)") },
};

struct _TenonFileNotes
{
  AdwWindow parent_instance;

  AdwPreferencesGroup *warnings;
  AdwComboRow *encoding;
  GtkSwitch *hidden, *outside;
  const char *other_encoding; /* the model's, if the table lacks it; it is then the last row */
  TenonDocument *document;
};

G_DEFINE_FINAL_TYPE (TenonFileNotes, tenon_file_notes, ADW_TYPE_WINDOW)

GStrv
file_notes_list_warnings (TenonDocument *document)
{
  const Model *model = tenon_document_get_model (document);
  const Library *library = tenon_document_get_library (document);
  const Recognition *recognition = tenon_document_get_recognition (document);
  g_autoptr (GStrvBuilder) warnings = g_strv_builder_new ();

  for (uint32_t i = 0; model != NULL && i < model->n_warnings; i++)
    g_strv_builder_add (warnings, model->warnings[i]);
  for (guint i = 0; library != NULL && i < library->problems->len; i++)
    g_strv_builder_add (warnings, ((const GError *) library->problems->pdata[i])->message);
  for (guint i = 0; recognition != NULL && i < recognition->warnings->len; i++)
    g_strv_builder_add (warnings, recognition->warnings->pdata[i]);
  return g_strv_builder_end (warnings);
}

static void
add_line (TenonFileNotes *self, const char *text, const char *icon)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *markup = g_markup_escape_text (valid, -1);

  adw_preferences_group_add (self->warnings, g_object_new (ADW_TYPE_ACTION_ROW, "title", markup, "icon-name",
                                                           icon, "title-selectable", TRUE, NULL));
}

static void
list_warnings (TenonFileNotes *self)
{
  g_auto (GStrv) warnings = file_notes_list_warnings (self->document);
  guint count = g_strv_length (warnings);

  for (guint i = 0; i < MIN (count, MOST_WARNINGS); i++)
    add_line (self, warnings[i], "dialog-warning-symbolic");
  if (count == 0)
    add_line (self, _ ("The whole file was read, with no warning."), "object-select-symbolic");
  if (count > MOST_WARNINGS)
    {
      g_autofree char *rest =
          g_strdup_printf (ngettext ("%u more. “tenon-cli info” lists them all.",
                                     "%u more. “tenon-cli info” lists them all.", count - MOST_WARNINGS),
                           count - MOST_WARNINGS);
      add_line (self, rest, "view-more-symbolic");
    }
}

static void
on_reopen (TenonFileNotes *self)
{
  guint row = adw_combo_row_get_selected (self->encoding);
  const OpenOptions options = { .encoding = row < G_N_ELEMENTS (encodings) ? encodings[row].name
                                                                           : self->other_encoding,
                                .allow_outside_files = gtk_switch_get_active (self->outside),
                                .include_hidden = gtk_switch_get_active (self->hidden) };

  tenon_document_reopen (self->document, &options);
  gtk_window_close (GTK_WINDOW (self));
}

static void
finalize (GObject *object)
{
  g_object_unref (TENON_FILE_NOTES (object)->document);
  G_OBJECT_CLASS (tenon_file_notes_parent_class)->finalize (object);
}

static void
tenon_file_notes_class_init (TenonFileNotesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/file-notes.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonFileNotes, warnings);
  gtk_widget_class_bind_template_child (widget_class, TenonFileNotes, encoding);
  gtk_widget_class_bind_template_child (widget_class, TenonFileNotes, hidden);
  gtk_widget_class_bind_template_child (widget_class, TenonFileNotes, outside);
  gtk_widget_class_bind_template_callback (widget_class, on_reopen);
}

static void
tenon_file_notes_init (TenonFileNotes *self)
{
  g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < G_N_ELEMENTS (encodings); i++)
    gtk_string_list_append (labels, _ (encodings[i].label));
  adw_combo_row_set_model (self->encoding, G_LIST_MODEL (labels));
}

static void
select_encoding (TenonFileNotes *self, const char *name)
{
  guint row = 0;

  while (row < G_N_ELEMENTS (encodings) && g_strcmp0 (encodings[row].name, name) != 0)
    row++;
  if (row == G_N_ELEMENTS (encodings))
    {
      self->other_encoding = name;
      gtk_string_list_append (GTK_STRING_LIST (adw_combo_row_get_model (self->encoding)), name);
    }
  adw_combo_row_set_selected (self->encoding, row);
}

GtkWindow *
tenon_file_notes_new (GtkWindow *parent, TenonDocument *document)
{
  TenonFileNotes *self = g_object_new (TENON_TYPE_FILE_NOTES, "transient-for", parent, NULL);
  const OpenOptions *options = &tenon_document_get_model (document)->options;

  self->document = g_object_ref (document);
  list_warnings (self);
  select_encoding (self, options->encoding);
  gtk_switch_set_active (self->hidden, options->include_hidden);
  gtk_switch_set_active (self->outside, options->allow_outside_files);
  return GTK_WINDOW (self);
}
