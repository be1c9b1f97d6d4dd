/* The expression parser, and everything else that takes an expression's text. */
#include "core/feature/expression/expression.h"
#include "tests/fuzz/harness.h"

#include <math.h>
#include <string.h>

static const char *const names[] = { "dia", "width", "größe", "ratio", "taper", "t" };
static const Quantity quantities[] = { { 1, 0, 0 }, { 1, 0, 0 }, { 1, 0, 0 },
                                       { 0, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } };
static const double values[] = { 6, 0, NAN, -1.5, 90, 1e300 };
static const Scope scope = { names, quantities, G_N_ELEMENTS (names) };

static void
parse (const char *text, ExpressionRole role)
{
  g_autoptr (GError) error = NULL;
  guint column = 0;
  g_autoptr (Expression) expression = expression_parse (text, role, &scope, &column, &error);

  g_assert_true ((expression == NULL) == (error != NULL));
  if (expression == NULL)
    g_assert_true (column >= 1 && column <= strlen (text) + 1 && g_utf8_validate (error->message, -1, NULL));
  else if (role == EXPRESSION_CONDITION)
    expression_holds (expression, values, NULL);
  else
    g_assert_false (isinf (expression_value (expression, values)));
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_strndup (size > 0 ? (const char *) data : "", size);
  g_autofree char *normal = expression_normalize (text);
  g_autofree char *renamed = expression_rename (text, "dia", "dia");
  g_autofree char *left = NULL;
  g_autofree char *right = NULL;
  g_auto (GStrv) used = expression_names (text);
  Comparison comparison = COMPARE_EQUAL;
  double value = 0;

  g_assert_cmpuint (strlen (normal), ==, strlen (text));
  g_assert_cmpstr (renamed, ==, text);
  for (char **name = used; *name != NULL; name++)
    g_assert_true (expression_is_name (*name));
  parse (text, EXPRESSION_VALUE);
  parse (text, EXPRESSION_CONDITION);
  expression_split (text, &left, &comparison, &right);
  expression_read_field (text, QUANTITY_LENGTH, &value, NULL, NULL);
  g_assert_true (isfinite (value));
  return 0;
}
