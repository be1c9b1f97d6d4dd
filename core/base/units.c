#include "core/base/units.h"

#include "core/base/text.h"

#include <math.h>

static const struct
{
  const char *symbol;
  double size;
  int more_decimals; /* for each power of length */
} known[] = {
  [UNITS_MILLIMETRES] = { "mm", 1, 0 },
  [UNITS_INCHES] = { "in", 25.4, 2 },
};

/* A ten-thousandth of an inch is as fine as drawings go. */
#define MOST_DECIMALS 4

static int current = UNITS_MILLIMETRES;

Units
units_get (void)
{
  return (Units) g_atomic_int_get (&current);
}

void
units_set (Units units)
{
  g_atomic_int_set (&current, (int) units);
}

const char *
units_symbol (void)
{
  return known[units_get ()].symbol;
}

double
units_size (void)
{
  return known[units_get ()].size;
}

char *
units_number (double value, int power, int decimals)
{
  Units units = units_get ();
  int wanted = decimals + known[units].more_decimals * MAX (power, 0);

  return text_number (value / pow (known[units].size, power), MAX (decimals, MIN (wanted, MOST_DECIMALS)));
}
