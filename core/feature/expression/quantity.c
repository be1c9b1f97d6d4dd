#include "core/feature/expression/quantity.h"

#include "core/base/units.h"

#include <glib/gi18n.h>
#include <math.h>

static void
append_unit (GString *text, const char *unit, int power)
{
  if (power == 0)
    return;
  g_string_append (text, unit);
  if (power == 2 || power == 3)
    g_string_append (text, power == 2 ? "²" : "³");
  else if (power != 1)
    g_string_append_printf (text, "^%d", power);
}

char *
quantity_format (Quantity quantity, double value)
{
  if (isnan (value))
    return g_strdup (_ ("not measured"));

  g_autofree char *number = units_number (value, quantity.length, quantity.angle != 0 ? 2 : 3);
  GString *text = g_string_new (number);
  append_unit (text, "°", quantity.angle);
  g_string_append (text, quantity.length != 0 ? " " : "");
  append_unit (text, units_symbol (), quantity.length);
  append_unit (text, " s", quantity.time);
  return g_string_free (text, FALSE);
}

char *
quantity_file_unit (Quantity quantity)
{
  static const char *const units[] = { "mm", "deg", "s" };
  const int powers[] = { quantity.length, quantity.angle, quantity.time };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (units); i++)
    {
      if (powers[i] != 0)
        g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "", units[i]);
      if (powers[i] != 0 && powers[i] != 1)
        g_string_append_printf (text, "^%d", powers[i]);
    }
  return g_string_free (text, FALSE);
}
