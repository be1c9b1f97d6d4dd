#include "ui/widgets/tolerance-spin.h"

#include "core/base/units.h"
#include "core/feature/expression/expression.h"
#include "ui/document/settings.h"

#include <math.h>

#define SHOWN_DECIMALS 4

/* Steps of 0.05 add up to 0.30000000000000004, and a ten-thousandth of an inch needs five decimals. */
#define KEPT_DECIMALS 6

/* In millimetres. */
#define MOST_TOLERANCE 100

static char *
format (GtkSpinButton *spin)
{
  return units_number (gtk_spin_button_get_value (spin), 1, SHOWN_DECIMALS);
}

/* What is shown may be rounded, so it is read only once the user has changed it. */
static int
on_input (GtkSpinButton *spin, double *value)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (spin));
  g_autofree char *shown = format (spin);
  double typed = 0;
  bool read = !g_str_equal (text, shown) && expression_read_field (text, QUANTITY_LENGTH, &typed, NULL, NULL);

  *value = read && typed >= 0 ? typed : gtk_spin_button_get_value (spin);
  return TRUE;
}

static gboolean
on_output (GtkSpinButton *spin)
{
  g_autofree char *text = format (spin);

  gtk_editable_set_text (GTK_EDITABLE (spin), text);
  return TRUE;
}

static void
follow_units (GtkSpinButton *spin)
{
  double step = units_get () == UNITS_INCHES ? 0.001 * units_size () : 0.05;

  gtk_spin_button_set_increments (spin, step, 10 * step);
  on_output (spin);
}

static void
show_unit (GtkLabel *unit)
{
  gtk_label_set_text (unit, units_symbol ());
}

void
tolerance_spin_set_up (GtkSpinButton *spin, GtkLabel *unit)
{
  GSettings *settings = settings_get ();

  gtk_spin_button_set_digits (spin, KEPT_DECIMALS);
  gtk_spin_button_set_range (spin, 0, MOST_TOLERANCE);
  g_signal_connect (spin, "input", G_CALLBACK (on_input), NULL);
  g_signal_connect (spin, "output", G_CALLBACK (on_output), NULL);
  g_signal_connect_object (settings, "changed::units", G_CALLBACK (follow_units), spin, G_CONNECT_SWAPPED);
  g_signal_connect_object (settings, "changed::units", G_CALLBACK (show_unit), unit, G_CONNECT_SWAPPED);
  follow_units (spin);
  show_unit (unit);
}

double
tolerance_spin_get (GtkSpinButton *spin)
{
  double scale = pow (10, KEPT_DECIMALS);

  return round (gtk_spin_button_get_value (spin) * scale) / scale;
}
