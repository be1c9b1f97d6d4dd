/* The quantity of each piece of an expression. A function that fails says why, in words for the user. */
#pragma once

#include "core/feature/expression/expression-words.h"

typedef struct
{
  Quantity quantity;
  bool is_bare;    /* made of numbers alone, so it takes the quantity of what it meets */
  double constant; /* its value, or NAN if that depends on a parameter */
} Operand;

/* "a length", "an angle", "a quantity in mm^3". The caller frees it. */
char *quantity_describe (Quantity quantity);

typedef enum
{
  MEETING_SUM,
  MEETING_DIFFERENCE,
  MEETING_COMPARISON,
  MEETING_ARGUMENTS,
} Meeting;

/* Each leaves the quantity of the result in its first operand, and does not touch `constant`. */
bool operand_meet (Operand *a, Operand b, Meeting meeting, GError **error);

/* Times `b` to the given power. */
bool operand_multiply (Operand *a, Operand b, int power, GError **error);
bool operand_raise (Operand *base, Operand exponent, GError **error);
bool operand_call (Operand *argument, const Function *function, GError **error);
