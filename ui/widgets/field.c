#include "ui/widgets/field.h"

#include "core/base/units.h"
#include "core/feature/expression/expression.h"
#include "ui/widgets/widgets.h"

#include <glib/gi18n.h>

#define SHOWN_DECIMALS 3

struct _TenonField
{
  GtkEntry parent_instance;

  char *shown;
};

G_DEFINE_FINAL_TYPE (TenonField, tenon_field, GTK_TYPE_ENTRY)

static bool
is_word_character (const char *at)
{
  return *at == '_' || g_unichar_isalnum (g_utf8_get_char (at));
}

void
entry_mark_fault (gpointer entry, guint column, GError **error)
{
  const char *text = gtk_editable_get_text (entry);
  glong length = g_utf8_strlen (text, -1);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();

  gtk_widget_add_css_class (entry, "error");
  if (column == 0 || length == 0)
    return;

  const char *start = g_utf8_offset_to_pointer (text, MIN ((glong) column, length) - 1);
  const char *end = g_utf8_next_char (start);
  while (is_word_character (start) && is_word_character (end))
    end = g_utf8_next_char (end);

  PangoAttribute *underline = pango_attr_underline_new (PANGO_UNDERLINE_ERROR);
  underline->start_index = (guint) (start - text);
  underline->end_index = (guint) (end - text);
  pango_attr_list_insert (attributes, underline);
  gtk_entry_set_attributes (entry, attributes);
  g_prefix_error (error, _ ("Column %u: "), column);
}

void
entry_clear_fault (gpointer entry)
{
  gtk_widget_remove_css_class (entry, "error");
  gtk_entry_set_attributes (entry, NULL);
}

const char *
tenon_field_get_text (TenonField *self)
{
  return gtk_editable_get_text (GTK_EDITABLE (self));
}

bool
tenon_field_is_changed (TenonField *self)
{
  return !g_str_equal (self->shown, tenon_field_get_text (self));
}

void
tenon_field_show (TenonField *self, const char *text)
{
  char *shown = g_strdup (text == NULL ? "" : text);

  g_free (self->shown);
  self->shown = shown;
  if (!tenon_field_is_changed (self))
    return;
  gtk_editable_set_text (GTK_EDITABLE (self), self->shown);
  if (gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL)
    gtk_editable_set_position (GTK_EDITABLE (self), -1);
}

void
tenon_field_show_number (TenonField *self, double value, Quantity quantity)
{
  g_autofree char *text = units_number (value, quantity.length, SHOWN_DECIMALS);

  tenon_field_show (self, text);
}

bool
tenon_field_read (TenonField *self, Quantity quantity, double *value, GError **error)
{
  guint column = 0;

  if (expression_read_field (tenon_field_get_text (self), quantity, value, &column, error))
    return true;
  entry_mark_fault (self, column, error);
  return false;
}

void
tenon_field_enter (TenonField *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self)) && tenon_field_is_changed (self))
    g_signal_emit_by_name (self, "entered");
}

void
tenon_field_revert (TenonField *self)
{
  tenon_field_show (self, self->shown);
}

static gboolean
revert (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  TenonField *self = TENON_FIELD (widget);
  bool changed = tenon_field_is_changed (self);

  tenon_field_revert (self);
  return changed;
}

static void
finalize (GObject *object)
{
  g_free (TENON_FIELD (object)->shown);
  G_OBJECT_CLASS (tenon_field_parent_class)->finalize (object);
}

static void
tenon_field_class_init (TenonFieldClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  g_signal_new ("entered", TENON_TYPE_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_add_binding (GTK_WIDGET_CLASS (klass), GDK_KEY_Escape, 0, revert, NULL);
}

static void
tenon_field_init (TenonField *self)
{
  GtkEventController *focus = gtk_event_controller_focus_new ();

  self->shown = g_strdup ("");
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (tenon_field_enter), self);
  gtk_widget_add_controller (GTK_WIDGET (self), focus);
  g_signal_connect (self, "activate", G_CALLBACK (tenon_field_enter), NULL);
  g_signal_connect (self, "changed", G_CALLBACK (entry_clear_fault), NULL);
}

TenonField *
tenon_field_new (const char *label)
{
  TenonField *self =
      g_object_new (TENON_TYPE_FIELD, "width-chars", 2, "max-width-chars", 2, "hexpand", TRUE, NULL);

  gtk_widget_add_css_class (GTK_WIDGET (self), "cell");
  widget_set_label (self, label);
  return self;
}
