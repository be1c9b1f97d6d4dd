/* An entry for one value. It emits "entered" when the user has changed its text, and then
 * presses Enter or leaves it. Escape puts back what was shown. */
#pragma once

#include "core/feature/expression/quantity.h"

#include <gtk/gtk.h>

#define TENON_TYPE_FIELD (tenon_field_get_type ())
G_DECLARE_FINAL_TYPE (TenonField, tenon_field, TENON, FIELD, GtkEntry)

/* A narrow one, with its accessible name. */
TenonField *tenon_field_new (const char *label);

/* NULL shows nothing. */
void tenon_field_show (TenonField *self, const char *text);
void tenon_field_show_number (TenonField *self, double value, Quantity quantity);
const char *tenon_field_get_text (TenonField *self);

/* Whether the text differs from what was shown. */
bool tenon_field_is_changed (TenonField *self);

/* Emits "entered" if it is changed. */
void tenon_field_enter (TenonField *self);
void tenon_field_revert (TenonField *self);

/* Reads a number, with a decimal point or comma, arithmetic and units. A fault is marked as below. */
bool tenon_field_read (TenonField *self, Quantity quantity, double *value, GError **error);

/* Marks any entry as wrong, underlines the word at `column` (from 1), and puts the column before the message
 * of `*error` (nullable). A field's mark goes when its text changes; entry_clear_fault takes it off any. */
void entry_mark_fault (gpointer entry, guint column, GError **error);
void entry_clear_fault (gpointer entry);
