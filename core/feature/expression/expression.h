/* Arithmetic over named parameters: `slot_width - pin_dia`, `pin_dia >= 6 mm`, `sin (360 deg * t / 2 s)`.
 *
 * A bare number takes the quantity of what it is added to or compared with, so `side_clearance > 0` and
 * `pin_dia >= 6` work. Comparisons allow for rounding: values within LENGTH_EPSILON are equal. */
#pragma once

#include "core/feature/expression/quantity.h"

typedef struct Expression Expression;

typedef enum
{
  EXPRESSION_VALUE,     /* no comparison */
  EXPRESSION_CONDITION, /* exactly one, at the top */
} ExpressionRole;

typedef enum
{
  COMPARE_EQUAL,
  COMPARE_UNEQUAL,
  COMPARE_LESS,
  COMPARE_AT_MOST,
  COMPARE_GREATER,
  COMPARE_AT_LEAST,
} Comparison;

/* The names that an expression may use. */
typedef struct
{
  const char *const *names;
  const Quantity *quantities;
  guint count;
} Scope;

/* Parses, resolves names and checks quantities. On failure `column` (nullable; in characters, from 1) points
 * at the fault, and the message explains it without repeating the column. */
Expression *expression_parse (const char *text, ExpressionRole role, const Scope *scope, guint *column,
                              GError **error);
void expression_free (Expression *expression);

/* Of a value, or of the two sides of a condition. */
Quantity expression_quantity (const Expression *expression);

/* `values` follows the scope. NAN if a value that it uses is NAN, or the result is undefined. Thread-safe. */
double expression_value (const Expression *expression, const double *values);

/* False if either side is NAN. `sides` (nullable) receives both. */
bool expression_holds (const Expression *condition, const double *values, double sides[2]);

/* The names that `text` uses, each once, less functions, units and constants. It need not parse. */
GStrv expression_names (const char *text);

/* `text` with every use of one name replaced. */
char *expression_rename (const char *text, const char *from, const char *to);

/* What was typed, as it is stored: a decimal comma becomes a point. Columns do not move. */
char *expression_normalize (const char *typed);

/* Splits a condition at its comparison, into trimmed sides that the caller frees. False if it has none. */
bool expression_split (const char *condition, char **left, Comparison *comparison, char **right);
const char *comparison_symbol (Comparison comparison);

/* Whether `name` can name a parameter: an identifier that is no function or constant. */
bool expression_is_name (const char *name);

/* The functions, for completion. Ends with NULL. */
const char *const *expression_functions (void);

/* A typed field that uses no names, such as "0,25 in" or "15 deg", as a value of `quantity`. */
bool expression_read_field (const char *typed, Quantity quantity, double *value, guint *column,
                            GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Expression, expression_free)
