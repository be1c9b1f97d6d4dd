/* A parsed expression: steps in postfix order, which leave a value, or a condition's two sides, on a stack.
 */
#pragma once

#include "core/feature/expression/expression.h"

/* Brackets, signs and powers inside each other. It bounds the parser's recursion and the stack of values. */
#define MOST_EXPRESSION_DEPTH 50

typedef enum
{
  STEP_CONSTANT,
  STEP_NAME,
  STEP_UNARY,
  STEP_BINARY,
} StepKind;

typedef struct
{
  StepKind kind;
  union
  {
    double constant;
    guint name; /* in the scope */
    double (*unary) (double);
    double (*binary) (double, double);
  };
} Step;

struct Expression
{
  GArray *steps; /* Step */
  Quantity quantity;
  bool is_bare; /* made of numbers alone, without a unit */
  Comparison comparison;
};

/* What a unary or binary step makes of its operands: NAN unless they and the result are finite. */
double step_apply (Step step, double a, double b);
