/* Recursive descent from tokens to steps:
 *
 *   condition = sum comparison sum
 *   sum       = product { ("+" | "-") product }
 *   product   = signed { ("*" | "/") signed }
 *   signed    = ("+" | "-") signed | primary [ unit ] [ "^" signed ]
 *   primary   = number | name | function "(" sum { "," sum } ")" | "(" sum ")" */
#include "core/base/error.h"
#include "core/feature/expression/expression-quantity.h"
#include "core/feature/expression/expression-steps.h"
#include "core/feature/expression/expression-tokens.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct
{
  const Scope *scope;
  const Token *next;
  const Token *blamed; /* where the error is, should there be one */
  GArray *steps;
  guint depth;
  GError **error;
} Parser;

static bool parse_sum (Parser *parser, Operand *result);
static bool parse_signed (Parser *parser, Operand *result);

static double
add (double a, double b)
{
  return a + b;
}

static double
subtract (double a, double b)
{
  return a - b;
}

static double
multiply (double a, double b)
{
  return a * b;
}

static double
divide (double a, double b)
{
  return a / b;
}

static double
negate (double a)
{
  return -a;
}

G_GNUC_PRINTF (3, 4)
static void
complain (Parser *parser, const Token *token, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (parser->error, g_error_new_valist (TENON_ERROR, TENON_ERROR_SYNTAX, format, arguments));
  va_end (arguments);
  parser->blamed = token;
}

#define FAIL(...) (complain (__VA_ARGS__), false)

/* Takes the next token if it is of this kind. */
static const Token *
take (Parser *parser, TokenKind kind)
{
  return parser->next->kind == kind ? parser->next++ : NULL;
}

/* Where an error goes that is the fault of `token`. */
static GError **
error_at (Parser *parser, const Token *token)
{
  parser->blamed = token;
  return parser->error;
}

static void
emit_constant (Parser *parser, double value)
{
  Step step = { STEP_CONSTANT, .constant = value };

  g_array_append_val (parser->steps, step);
}

static void
emit_unary (Parser *parser, double (*unary) (double), Operand *a)
{
  Step step = { STEP_UNARY, .unary = unary };

  g_array_append_val (parser->steps, step);
  a->constant = step_apply (step, a->constant, 0);
}

static void
emit_binary (Parser *parser, double (*binary) (double, double), Operand *a, Operand b)
{
  Step step = { STEP_BINARY, .binary = binary };

  g_array_append_val (parser->steps, step);
  a->constant = step_apply (step, a->constant, b.constant);
}

/* For what follows a whole value, where an operator or the end should. */
static bool
fail_after_value (Parser *parser)
{
  const Token *token = parser->next;

  switch (token->kind)
    {
    case TOKEN_CLOSE:
      return FAIL (parser, token, _ ("This bracket closes nothing"));
    case TOKEN_COMPARISON:
      return FAIL (parser, token,
                   _ ("A comparison cannot stand here: a constraint has one, between its two sides"));
    case TOKEN_SEPARATOR:
    case TOKEN_UNKNOWN:
      return FAIL (parser, token, _ ("“%s” has no meaning here"), token->text);
    default:
      if (token->kind == TOKEN_NAME && token[-1].kind == TOKEN_NUMBER)
        return FAIL (parser, token, _ ("“%s” is not a unit such as mm, in or deg; to multiply, write “*”"),
                     token->text);
      return FAIL (parser, token, _ ("An operator is missing before “%s”"), token->text);
    }
}

static bool
close_bracket (Parser *parser, const Token *open)
{
  if (parser->next->kind == TOKEN_END)
    return FAIL (parser, open, _ ("This bracket is never closed"));
  return take (parser, TOKEN_CLOSE) != NULL || fail_after_value (parser);
}

static bool
fail_argument_count (Parser *parser, const Token *token, const Function *function)
{
  if (function->unary != NULL)
    return FAIL (parser, token, _ ("“%s” takes one argument"), function->name);
  return FAIL (parser, token,
               function->folds ? _ ("“%s” takes two or more arguments") : _ ("“%s” takes two arguments"),
               function->name);
}

static bool
parse_arguments (Parser *parser, const Function *function, Operand *result, guint *count)
{
  const Token *tight_comma = NULL;
  const Token *comma = NULL;

  if (!parse_sum (parser, result))
    return false;
  for (*count = 1; (comma = take (parser, TOKEN_SEPARATOR)) != NULL; ++*count)
    {
      Operand next = { 0 };

      tight_comma = tight_comma == NULL && token_is_tight_comma (comma) ? comma : tight_comma;
      if (tight_comma != NULL && *count > 1)
        return FAIL (parser, tight_comma,
                     _ ("This comma may be a decimal one: put a space after each comma between arguments"));
      if (function->unary != NULL || (*count > 1 && !function->folds))
        return fail_argument_count (parser, comma, function);
      if (!parse_sum (parser, &next)
          || !operand_meet (result, next, MEETING_ARGUMENTS, error_at (parser, comma + 1)))
        return false;
      emit_binary (parser, function->binary, result, next);
    }
  return true;
}

static bool
parse_call (Parser *parser, const Token *name, const Function *function, Operand *result)
{
  const Token *open = take (parser, TOKEN_OPEN);
  guint count = 0;

  if (open == NULL)
    return FAIL (parser, name, _ ("“%s” is a function: its argument goes in brackets"), name->text);
  if (!parse_arguments (parser, function, result, &count) || !close_bracket (parser, open))
    return false;
  if (function->unary != NULL)
    emit_unary (parser, function->unary, result);
  else if (count == 1)
    return fail_argument_count (parser, name, function);
  return operand_call (result, function, error_at (parser, open + 1));
}

static bool
fail_unknown_name (Parser *parser, const Token *name)
{
  const char *likely = word_suggest (name->text, parser->scope->names, parser->scope->count);

  if (unit_find (name->text) != NULL)
    return FAIL (parser, name, _ ("The unit “%s” needs a number before it"), name->text);
  if (likely != NULL)
    return FAIL (parser, name, _ ("“%s” is unknown; did you mean “%s”?"), name->text, likely);
  return FAIL (parser, name,
               parser->next->kind == TOKEN_OPEN ? _ ("There is no function “%s”")
                                                : _ ("There is no parameter “%s”"),
               name->text);
}

static bool
parse_name (Parser *parser, const Token *name, Operand *result)
{
  const Function *function = function_find (name->text);
  double constant = constant_find (name->text);

  if (function != NULL)
    return parse_call (parser, name, function, result);
  if (!isnan (constant))
    {
      /* Not bare, or `sin (pi / 2)` would quietly be in degrees. */
      *result = (Operand){ QUANTITY_NUMBER, false, constant };
      emit_constant (parser, constant);
      return true;
    }
  for (guint i = 0; i < parser->scope->count; i++)
    if (g_str_equal (parser->scope->names[i], name->text))
      {
        Step step = { STEP_NAME, .name = i };
        g_array_append_val (parser->steps, step);
        *result = (Operand){ parser->scope->quantities[i], false, NAN };
        return true;
      }
  return fail_unknown_name (parser, name);
}

/* "3/8 in" is a length, though "3 / 8 s" is a rate. */
static bool
starts_fraction_of_length (const Token *number)
{
  return number[1].kind == TOKEN_DIVIDE && number[2].kind == TOKEN_NUMBER && number[3].kind == TOKEN_UNIT
         && number[1].start == number->end && number[2].start == number[1].end
         && unit_find (number[3].text)->quantity.length == 1;
}

static bool
parse_number (Parser *parser, const Token *number, Operand *result)
{
  double value = g_ascii_strtod (number->text, NULL);

  if (starts_fraction_of_length (number))
    {
      value /= g_ascii_strtod (number[2].text, NULL);
      parser->next = number + 3;
    }
  if (!isfinite (value))
    return FAIL (parser, number, _ ("This number is too large"));
  *result = (Operand){ QUANTITY_NUMBER, true, value };
  emit_constant (parser, value);
  return true;
}

static bool
parse_primary (Parser *parser, Operand *result)
{
  const Token *token = parser->next;

  if (take (parser, TOKEN_NUMBER))
    return parse_number (parser, token, result);
  if (take (parser, TOKEN_NAME))
    return parse_name (parser, token, result);
  if (take (parser, TOKEN_OPEN))
    return parse_sum (parser, result) && close_bracket (parser, token);
  if (token->kind == TOKEN_END)
    return FAIL (parser, token, _ ("A number or a name is missing at the end"));
  if (token->kind == TOKEN_UNKNOWN)
    return FAIL (parser, token, _ ("“%s” has no meaning here"), token->text);
  return FAIL (parser, token, _ ("A number or a name is missing before “%s”"), token->text);
}

static bool
parse_exponent (Parser *parser, Operand *base)
{
  const Token *caret = take (parser, TOKEN_POWER);
  Operand exponent = { 0 };

  if (caret == NULL)
    return true;
  if (!parse_signed (parser, &exponent) || !operand_raise (base, exponent, error_at (parser, caret)))
    return false;
  emit_binary (parser, pow, base, exponent);
  return true;
}

/* The exponent is the unit's alone: 6 mm^2 is not (6 mm)^2. */
static bool
parse_unit (Parser *parser, const Token *word, Operand *result)
{
  const Unit *unit = unit_find (word->text);
  Operand size = { unit->quantity, false, unit->size };

  if (!quantity_equal (result->quantity, QUANTITY_NUMBER))
    return FAIL (parser, word, _ ("What stands before “%s” has a unit already"), word->text);
  emit_constant (parser, unit->size);
  if (!parse_exponent (parser, &size) || !operand_multiply (result, size, 1, error_at (parser, word)))
    return false;
  emit_binary (parser, multiply, result, size);
  return true;
}

static bool
parse_power (Parser *parser, Operand *result)
{
  if (!parse_primary (parser, result))
    return false;

  const Token *unit = take (parser, TOKEN_UNIT);
  return unit != NULL ? parse_unit (parser, unit, result) : parse_exponent (parser, result);
}

static bool
parse_signed (Parser *parser, Operand *result)
{
  if (++parser->depth > MOST_EXPRESSION_DEPTH)
    return FAIL (parser, parser->next, _ ("This is nested more than %d deep"), MOST_EXPRESSION_DEPTH);

  bool negative = take (parser, TOKEN_MINUS) != NULL;
  if (!(negative || take (parser, TOKEN_PLUS) ? parse_signed (parser, result) : parse_power (parser, result)))
    return false;
  if (negative)
    emit_unary (parser, negate, result);
  parser->depth--;
  return true;
}

static bool
parse_product (Parser *parser, Operand *result)
{
  if (!parse_signed (parser, result))
    return false;
  while (parser->next->kind == TOKEN_TIMES || parser->next->kind == TOKEN_DIVIDE)
    {
      const Token *sign = parser->next++;
      bool times = sign->kind == TOKEN_TIMES;
      Operand factor = { 0 };

      if (!parse_signed (parser, &factor)
          || !operand_multiply (result, factor, times ? 1 : -1, error_at (parser, sign)))
        return false;
      emit_binary (parser, times ? multiply : divide, result, factor);
    }
  return true;
}

static bool
parse_sum (Parser *parser, Operand *result)
{
  if (!parse_product (parser, result))
    return false;
  while (parser->next->kind == TOKEN_PLUS || parser->next->kind == TOKEN_MINUS)
    {
      const Token *sign = parser->next++;
      bool plus = sign->kind == TOKEN_PLUS;
      Operand term = { 0 };

      if (!parse_product (parser, &term)
          || !operand_meet (result, term, plus ? MEETING_SUM : MEETING_DIFFERENCE, error_at (parser, sign)))
        return false;
      emit_binary (parser, plus ? add : subtract, result, term);
    }
  return true;
}

static bool
parse_right_side (Parser *parser, Operand *left, Comparison *comparison)
{
  const Token *sign = take (parser, TOKEN_COMPARISON);
  Operand right = { 0 };

  if (sign == NULL && parser->next->kind == TOKEN_END)
    return FAIL (parser, parser->next, _ ("A comparison is missing: one of = != < <= > >="));
  if (sign == NULL)
    return fail_after_value (parser);
  *comparison = sign->comparison;
  if (!parse_sum (parser, &right) || (parser->next->kind != TOKEN_END && !fail_after_value (parser)))
    return false;
  return operand_meet (left, right, MEETING_COMPARISON, error_at (parser, sign));
}

Expression *
expression_parse (const char *text, ExpressionRole role, const Scope *scope, guint *column, GError **error)
{
  g_autofree char *normal = expression_normalize (text);
  g_autoptr (GArray) tokens = tokens_from_text (normal);
  g_autoptr (Expression) expression = g_new0 (Expression, 1);
  const Token *first = &g_array_index (tokens, Token, 0);
  Operand result = { 0 };

  expression->steps = g_array_new (FALSE, FALSE, sizeof (Step));

  Parser parser = { scope, first, first, expression->steps, 0, error };
  if (parse_sum (&parser, &result)
      && (role == EXPRESSION_VALUE || parse_right_side (&parser, &result, &expression->comparison))
      && (parser.next->kind == TOKEN_END || fail_after_value (&parser)))
    {
      expression->quantity = result.quantity;
      expression->is_bare = result.is_bare;
      return g_steal_pointer (&expression);
    }
  if (column != NULL)
    {
      g_autofree char *before = g_utf8_make_valid (normal, (gssize) parser.blamed->start);
      *column = 1 + (guint) g_utf8_strlen (before, -1);
    }
  return NULL;
}
