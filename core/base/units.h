/* The unit in which people read and type lengths. Like the locale, it is one for the whole process, and never
 * touches what is computed or stored: that is in millimetres. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum
{
  UNITS_MILLIMETRES,
  UNITS_INCHES,
} Units;

/* Any thread may ask. */
Units units_get (void);
void units_set (Units units);

/* "mm" or "in", as expressions spell it; and its size in millimetres. */
const char *units_symbol (void);
double units_size (void);

/* A value in millimetres to the given power, as a number in the unit and the user's locale. `decimals` is
 * what suits millimetres; a larger unit gets more. The caller frees it. */
char *units_number (double value, int power, int decimals);

G_END_DECLS
