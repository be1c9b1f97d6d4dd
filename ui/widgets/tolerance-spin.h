/* A spin button for a tolerance. Its value is in millimetres; it shows the user's unit, and takes a decimal
 * comma and other units, such as "0.01 in". */
#pragma once

#include <gtk/gtk.h>

/* `unit` is the label beside it. */
void tolerance_spin_set_up (GtkSpinButton *spin, GtkLabel *unit);

/* Its value, without the noise of its steps. */
double tolerance_spin_get (GtkSpinButton *spin);
