/* The value of a parsed expression. */
#include "core/base/error.h"
#include "core/base/units.h"
#include "core/feature/expression/expression-quantity.h"
#include "core/feature/expression/expression-steps.h"
#include "core/feature/expression/expression-units.h"
#include "core/geometry/tolerances.h"

#include <glib/gi18n.h>
#include <math.h>

/* At each depth a sum, a product and an argument or a base can be waiting, and one side of a condition. */
#define STACK_SIZE (4 * (MOST_EXPRESSION_DEPTH + 1))

void
expression_free (Expression *expression)
{
  if (expression == NULL)
    return;
  g_array_unref (expression->steps);
  g_free (expression);
}

Quantity
expression_quantity (const Expression *expression)
{
  return expression->quantity;
}

double
step_apply (Step step, double a, double b)
{
  if (!isfinite (a) || !isfinite (b))
    return NAN;

  double result = step.kind == STEP_UNARY ? step.unary (a) : step.binary (a, b);
  return isfinite (result) ? result : NAN;
}

static void
run_steps (const Expression *expression, const double *values, double results[2])
{
  double stack[STACK_SIZE] = { 0 };
  guint top = 0;

  for (guint i = 0; i < expression->steps->len; i++)
    {
      Step step = g_array_index (expression->steps, Step, i);

      switch (step.kind)
        {
        case STEP_CONSTANT:
          stack[top++] = step.constant;
          break;
        case STEP_NAME:
          g_assert (values != NULL);
          stack[top++] = values[step.name];
          break;
        case STEP_UNARY:
          g_assert (top >= 1);
          stack[top - 1] = step_apply (step, stack[top - 1], 0);
          break;
        case STEP_BINARY:
          g_assert (top >= 2);
          top--;
          stack[top - 1] = step_apply (step, stack[top - 1], stack[top]);
          break;
        }
    }
  results[0] = stack[0];
  results[1] = stack[1];
}

double
expression_value (const Expression *expression, const double *values)
{
  double results[2];

  run_steps (expression, values, results);
  return results[0];
}

bool
expression_holds (const Expression *condition, const double *values, double sides[2])
{
  /* Whether each comparison holds when the left side is less, equal and greater. */
  static const bool truth[][3] = {
    [COMPARE_EQUAL] = { false, true, false },   [COMPARE_UNEQUAL] = { true, false, true },
    [COMPARE_LESS] = { true, false, false },    [COMPARE_AT_MOST] = { true, true, false },
    [COMPARE_GREATER] = { false, false, true }, [COMPARE_AT_LEAST] = { false, true, true },
  };
  double own_sides[2];
  double *both = sides != NULL ? sides : own_sides;

  run_steps (condition, values, both);

  double excess = both[0] - both[1];
  return !isnan (excess)
         && truth[condition->comparison][1 + (excess > LENGTH_EPSILON) - (excess < -LENGTH_EPSILON)];
}

bool
expression_read_field (const char *typed, Quantity quantity, double *value, guint *column, GError **error)
{
  g_autofree char *stated =
      expression_state_unit (typed, EXPRESSION_VALUE, &(Scope){ 0 }, quantity, units_symbol ());
  g_autoptr (Expression) field = expression_parse (stated, EXPRESSION_VALUE, &(Scope){ 0 }, column, error);

  if (field == NULL)
    return false;

  bool fits = field->is_bare || quantity_equal (field->quantity, quantity);
  double result = expression_value (field, NULL);
  if (fits && !isnan (result))
    {
      *value = field->is_bare ? result * pow (units_size (), quantity.length) : result;
      return true;
    }

  g_autofree char *given = quantity_describe (field->quantity);
  g_autofree char *wanted = quantity_describe (quantity);
  if (column != NULL)
    *column = 1;
  if (fits)
    g_set_error_literal (error, TENON_ERROR, TENON_ERROR_SYNTAX,
                         _ ("This has no value: it divides by zero, or is out of range"));
  else
    g_set_error (error, TENON_ERROR, TENON_ERROR_SYNTAX, _ ("This is %s, but %s is needed"), given, wanted);
  return false;
}
