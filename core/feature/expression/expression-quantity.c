#include "core/feature/expression/expression-quantity.h"

#include "core/base/error.h"

#include <glib/gi18n.h>
#include <math.h>

/* Far beyond any formula in engineering; it keeps the powers from overflowing. */
#define MOST_POWER 24

/* Lets (a * b * c) ^ (1 / 3) be a length. */
#define WHOLE_POWER_ERROR 1e-9

static void
append_unit (GString *text, const char *unit, int power)
{
  if (power != 0)
    g_string_append_printf (text, "%s%s", text->len > 0 ? "·" : "", unit);
  if (power != 0 && power != 1)
    g_string_append_printf (text, "^%d", power);
}

char *
quantity_describe (Quantity quantity)
{
  static const struct
  {
    Quantity quantity;
    const char *words;
  } known[] = {
    { { 0, 0, 0 }, N_ ("a plain number") }, { { 1, 0, 0 }, N_ ("a length") }, { { 2, 0, 0 }, N_ ("an area") },
    { { 3, 0, 0 }, N_ ("a volume") },       { { 0, 1, 0 }, N_ ("an angle") }, { { 0, 0, 1 }, N_ ("a time") },
  };

  for (guint i = 0; i < G_N_ELEMENTS (known); i++)
    if (quantity_equal (known[i].quantity, quantity))
      return g_strdup (_ (known[i].words));

  g_autoptr (GString) units = g_string_new (NULL);
  append_unit (units, "mm", quantity.length);
  append_unit (units, "deg", quantity.angle);
  append_unit (units, "s", quantity.time);
  return g_strdup_printf (_ ("a quantity in %s"), units->str);
}

bool
operand_meet (Operand *a, Operand b, Meeting meeting, GError **error)
{
  static const char *const complaints[] = {
    [MEETING_SUM] = N_ ("Cannot add %s and %s"),
    [MEETING_DIFFERENCE] = N_ ("Cannot take the difference of %s and %s"),
    [MEETING_COMPARISON] = N_ ("Cannot compare %s with %s"),
    [MEETING_ARGUMENTS] = N_ ("The arguments must be alike, but one is %s and another is %s"),
  };

  if (a->is_bare)
    {
      a->quantity = b.quantity;
      a->is_bare = b.is_bare;
    }
  if (b.is_bare || quantity_equal (a->quantity, b.quantity))
    return true;

  g_autofree char *first = quantity_describe (a->quantity);
  g_autofree char *second = quantity_describe (b.quantity);
  g_set_error (error, TENON_ERROR, TENON_ERROR_SYNTAX, _ (complaints[meeting]), first, second);
  return false;
}

static bool
is_sound_power (double power)
{
  return fabs (power) <= MOST_POWER && fabs (power - round (power)) < WHOLE_POWER_ERROR;
}

/* Adds `power` times the powers of `other`. */
static bool
add_powers (Quantity *quantity, Quantity other, double power, GError **error)
{
  double length = quantity->length + power * other.length;
  double angle = quantity->angle + power * other.angle;
  double time = quantity->time + power * other.time;

  if (is_sound_power (length) && is_sound_power (angle) && is_sound_power (time))
    {
      *quantity = (Quantity){ (int) lround (length), (int) lround (angle), (int) lround (time) };
      return true;
    }

  g_autofree char *words = quantity_describe (other);
  g_set_error (error, TENON_ERROR, TENON_ERROR_SYNTAX, _ ("No unit can measure this power of %s"), words);
  return false;
}

static bool
scale_powers (Quantity *quantity, double power, GError **error)
{
  return add_powers (quantity, *quantity, power - 1, error);
}

bool
operand_multiply (Operand *a, Operand b, int power, GError **error)
{
  a->is_bare = a->is_bare && b.is_bare;
  return add_powers (&a->quantity, b.quantity, power, error);
}

static bool
is_number (Operand operand)
{
  return quantity_equal (operand.quantity, QUANTITY_NUMBER);
}

bool
operand_raise (Operand *base, Operand exponent, GError **error)
{
  if (is_number (exponent) && (is_number (*base) || !isnan (exponent.constant)))
    {
      base->is_bare = base->is_bare && exponent.is_bare;
      return is_number (*base) || scale_powers (&base->quantity, exponent.constant, error);
    }

  g_autofree char *words = quantity_describe (is_number (exponent) ? base->quantity : exponent.quantity);
  g_set_error (error, TENON_ERROR, TENON_ERROR_SYNTAX,
               is_number (exponent) ? _ ("The exponent of %s must be a fixed number")
                                    : _ ("An exponent must be a plain number, not %s"),
               words);
  return false;
}

static bool
check_argument (Operand argument, const Function *function, GError **error)
{
  bool wants_angle = function->rule == RULE_FROM_ANGLE;
  bool wants_number = function->rule == RULE_NUMBER || function->rule == RULE_ARC;

  if (argument.is_bare || (!wants_angle && !wants_number)
      || quantity_equal (argument.quantity, wants_angle ? QUANTITY_ANGLE : QUANTITY_NUMBER))
    return true;

  g_autofree char *words = quantity_describe (argument.quantity);
  g_set_error (error, TENON_ERROR, TENON_ERROR_SYNTAX,
               wants_angle
                   ? _ ("“%s” takes an angle, not %s: write 30 deg, (pi / 6) rad or 360 deg * t / 2 s")
                   : _ ("“%s” takes a plain number, not %s: divide by a unit, such as 1 mm or 1 s"),
               function->name, words);
  return false;
}

bool
operand_call (Operand *argument, const Function *function, GError **error)
{
  if (!check_argument (*argument, function, error))
    return false;
  switch (function->rule)
    {
    case RULE_HALVES:
      return scale_powers (&argument->quantity, 0.5, error);
    case RULE_TO_NUMBER:
    case RULE_FROM_ANGLE:
      argument->quantity = QUANTITY_NUMBER;
      return true;
    case RULE_TO_ANGLE:
    case RULE_ARC:
      argument->quantity = QUANTITY_ANGLE;
      argument->is_bare = false;
      return true;
    default:
      return true;
    }
}
