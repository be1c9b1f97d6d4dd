#include "core/base/error.h"
#include "core/feature/expression/expression.h"
#include "tests/support/support.h"

static const char *const names[] = { "pin_dia", "slot_width", "taper", "t", "s", "unmeasured", "größe" };
static const Quantity quantities[] = { { 1, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 },
                                       { 0, 0, 0 }, { 1, 0, 0 }, { 1, 0, 0 } };
static const double values[] = { 6, 6.5, 30, 0.5, 3, NAN, 4 };
static const Scope scope = { names, quantities, G_N_ELEMENTS (names) };

static Expression *
parse (const char *text, ExpressionRole role)
{
  g_autoptr (GError) error = NULL;
  Expression *expression = expression_parse (text, role, &scope, NULL, &error);

  if (expression == NULL)
    g_error ("%s: %s", text, error->message);
  return expression;
}

static void
assert_value (const char *text, double expected, Quantity quantity)
{
  g_autoptr (Expression) expression = parse (text, EXPRESSION_VALUE);

  g_assert_cmpfloat_with_epsilon (expression_value (expression, values), expected,
                                  1e-9 * (1 + fabs (expected)));
  g_assert_true (quantity_equal (expression_quantity (expression), quantity));
}

static bool
holds (const char *text)
{
  g_autoptr (Expression) condition = parse (text, EXPRESSION_CONDITION);

  return expression_holds (condition, values, NULL);
}

static void
assert_refused (const char *text, ExpressionRole role, guint expected_column, const char *pattern)
{
  g_autoptr (GError) error = NULL;
  guint column = 0;

  g_assert_null (expression_parse (text, role, &scope, &column, &error));
  g_assert_error (error, TENON_ERROR, TENON_ERROR_SYNTAX);
  if (column != expected_column || !g_pattern_match_simple (pattern, error->message))
    g_error ("%s: column %u: %s", text, column, error->message);
}

static void
test_arithmetic (void)
{
  assert_value ("1 + 2 * 3", 7, QUANTITY_NUMBER);
  assert_value ("(1 + 2) * 3", 9, QUANTITY_NUMBER);
  assert_value ("10 - 3 - 2", 5, QUANTITY_NUMBER);
  assert_value ("24 / 4 / 2", 3, QUANTITY_NUMBER);
  assert_value ("2 ^ 3 ^ 2", 512, QUANTITY_NUMBER);
  assert_value ("-2 ^ 2", -4, QUANTITY_NUMBER);
  assert_value ("2 ** -1 + +.5e1", 5.5, QUANTITY_NUMBER);
  assert_value ("slot_width-pin_dia", 0.5, QUANTITY_LENGTH);
  assert_value ("größe\u00a0× 3 − 2 ÷ 4", 11.5, QUANTITY_LENGTH);
}

static void
test_units (void)
{
  assert_value ("0.25 in", 6.35, QUANTITY_LENGTH);
  assert_value ("2\" + 1cm - 500 µm", 60.3, QUANTITY_LENGTH);
  assert_value ("3/8 in", 9.525, QUANTITY_LENGTH);
  assert_value ("(1 + 1) MM", 2, QUANTITY_LENGTH);
  assert_value ("15° + (pi / 2) rad", 105, QUANTITY_ANGLE);
  assert_value ("6 cm^2", 600, (Quantity){ 2, 0, 0 });
  assert_value ("1/2 s", 0.5, (Quantity){ 0, 0, -1 });
  assert_value ("s * 2 s", 6, QUANTITY_TIME);
  assert_value ("pin_dia / slot_width * 13", 12, QUANTITY_NUMBER);
  assert_value ("2 * 3 + pin_dia", 12, QUANTITY_LENGTH);
  assert_value ("(pin_dia ^ 3) ^ (1 / 3)", 6, QUANTITY_LENGTH);
}

static void
test_functions (void)
{
  assert_value ("sin (taper) + cos (60) + tan (45 deg)", 2, QUANTITY_NUMBER);
  assert_value ("sin (360 deg * t / 2 s)", 1, QUANTITY_NUMBER);
  assert_value ("asin (0.5) + acos (0) + atan (1)", 165, QUANTITY_ANGLE);
  assert_value ("atan2 (pin_dia, -6)", 135, QUANTITY_ANGLE);
  assert_value ("sqrt (pin_dia * 24 mm)", 12, QUANTITY_LENGTH);
  assert_value ("hypot (pin_dia, 8)", 10, QUANTITY_LENGTH);
  assert_value ("min (7, slot_width, pin_dia) + max (1; größe)", 10, QUANTITY_LENGTH);
  assert_value ("abs (-pin_dia) + floor (slot_width) + ceil (0.2) + round (1.6)", 15, QUANTITY_LENGTH);
  assert_value ("mod (-taper, 360)", 330, QUANTITY_ANGLE);
  assert_value ("ln (exp (2)) + log10 (1000) + sign (-pin_dia)", 4, QUANTITY_NUMBER);
  for (const char *const *name = expression_functions (); *name != NULL; name++)
    g_assert_false (expression_is_name (*name));
  g_assert_true (g_strv_contains (expression_functions (), "sqrt"));
}

static void
test_conditions (void)
{
  g_autoptr (Expression) clearance = parse ("slot_width-pin_dia>0", EXPRESSION_CONDITION);
  double sides[2];

  g_assert_true (expression_holds (clearance, values, sides));
  g_assert_cmpfloat (sides[0], ==, 0.5);
  g_assert_cmpfloat (sides[1], ==, 0);
  g_assert_true (quantity_equal (expression_quantity (clearance), QUANTITY_LENGTH));
  g_assert_true (holds ("pin_dia < 0.25 in") && holds ("pin_dia ≠ 7") && holds ("6 ≥ pin_dia"));
  g_assert_false (holds ("pin_dia = 6.01") || holds ("pin_dia >= 6.01") || holds ("pin_dia <= 5.99"));

  /* Rounding makes no difference. */
  g_assert_true (holds ("pin_dia = 6.0001") && holds ("pin_dia >= 6.0001") && holds ("pin_dia <= 5.9999"));
  g_assert_false (holds ("pin_dia != 6.0001") || holds ("pin_dia < 6.0001") || holds ("pin_dia > 5.9999"));
}

static void
test_undefined (void)
{
  static const char *const texts[] = { "1 / 0",  "1 / (1 / 0)",         "sqrt (-1)",     "tan (90)",
                                       "ln (0)", "min (unmeasured, 1)", "unmeasured ^ 0" };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (Expression) expression = parse (texts[i], EXPRESSION_VALUE);
      g_assert_true (isnan (expression_value (expression, values)));
    }
  g_assert_false (holds ("unmeasured = 1") || holds ("unmeasured != 1"));
}

static void
test_syntax_errors (void)
{
  assert_refused ("", EXPRESSION_VALUE, 1, "*missing at the end");
  assert_refused ("größe + * 2", EXPRESSION_VALUE, 9, "*missing before “*”");
  assert_refused ("2 * (1 + 2", EXPRESSION_VALUE, 5, "*never closed");
  assert_refused ("1 + 2)", EXPRESSION_VALUE, 6, "*closes nothing");
  assert_refused ("pin_dia slot_width", EXPRESSION_VALUE, 9, "An operator is missing*");
  assert_refused ("6 yards", EXPRESSION_VALUE, 3, "“yards” is not a unit*");
  assert_refused ("1 + \xff", EXPRESSION_VALUE, 5, "*has no meaning here");
  assert_refused ("1e999", EXPRESSION_VALUE, 1, "*too large");
  assert_refused ("pin_dia > 2", EXPRESSION_VALUE, 9, "A comparison cannot*");
  assert_refused ("1 < pin_dia < 9", EXPRESSION_CONDITION, 13, "A comparison cannot*");
  assert_refused ("pin_dia", EXPRESSION_CONDITION, 8, "A comparison is missing*");
  assert_refused ("sqrt 4", EXPRESSION_VALUE, 1, "*in brackets");
  assert_refused ("abs (1, 2)", EXPRESSION_VALUE, 7, "*one argument");
  assert_refused ("min (1)", EXPRESSION_VALUE, 1, "*two or more arguments");
  assert_refused ("mod (1, 2, 3)", EXPRESSION_VALUE, 10, "*two arguments");
}

static void
test_unknown_names (void)
{
  assert_refused ("1 + pin_dai", EXPRESSION_VALUE, 5, "*did you mean “pin_dia”?");
  assert_refused ("SQRT (4)", EXPRESSION_VALUE, 1, "*did you mean “sqrt”?");
  assert_refused ("bore", EXPRESSION_VALUE, 1, "There is no parameter “bore”");
  assert_refused ("gamma (2)", EXPRESSION_VALUE, 1, "There is no function “gamma”");
  assert_refused ("2 * mm", EXPRESSION_VALUE, 5, "*needs a number*");
}

static void
test_quantity_errors (void)
{
  assert_refused ("pin_dia + taper", EXPRESSION_VALUE, 9, "Cannot add a length and an angle");
  assert_refused ("pin_dia ^ 2 > 3 mm", EXPRESSION_CONDITION, 13, "Cannot compare an area with a length");
  assert_refused ("pin_dia - s", EXPRESSION_VALUE, 9, "*a length and a plain number");
  assert_refused ("max (pin_dia, t)", EXPRESSION_VALUE, 15, "*must be alike*");
  assert_refused ("sin (pin_dia)", EXPRESSION_VALUE, 6, "“sin” takes an angle, not a length*");
  assert_refused ("sin (pi / 2)", EXPRESSION_VALUE, 6, "“sin” takes an angle*");
  assert_refused ("exp (t)", EXPRESSION_VALUE, 6, "*plain number, not a time*");
  assert_refused ("sqrt (pin_dia)", EXPRESSION_VALUE, 7, "No unit*a length");
  assert_refused ("pin_dia ^ s", EXPRESSION_VALUE, 9, "*fixed number");
  assert_refused ("pin_dia ^ 1e30", EXPRESSION_VALUE, 9, "No unit*");
  assert_refused ("(pin_dia) mm", EXPRESSION_VALUE, 11, "*a unit already");
}

static char *
nested (const char *opening, guint depth)
{
  GString *text = g_string_new ("1");

  for (guint i = 0; i < depth; i++)
    g_string_append_c (g_string_prepend (text, opening), ')');
  return g_string_free (text, FALSE);
}

static void
test_depth (void)
{
  g_autofree char *deepest = nested ("1 + 1 * max (0, ", 49);
  g_autofree char *too_deep = nested ("(", 5000);

  assert_value (deepest, 50, QUANTITY_NUMBER);
  assert_refused (too_deep, EXPRESSION_VALUE, 51, "*nested*");
}

static void
test_decimal_comma (void)
{
  static const char *const cases[][2] = {
    { "pin_dia >= 6,35 mm", "pin_dia >= 6.35 mm" },
    { "abs(1,5e3)", "abs(1.5e3)" },
    { "max(1,5, 2,5)", "max(1.5, 2.5)" },
    { "max(1,5;2)", "max(1.5;2)" },
    { "max(1,5)", "max(1,5)" },
    { "max(x1,5)", "max(x1,5)" },
    { "max((0,5),1.5)", "max((0.5),1.5)" },
    { ") 0,5 (0,5", ") 0.5 (0.5" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *normal = expression_normalize (cases[i][0]);
      g_assert_cmpstr (normal, ==, cases[i][1]);
    }
  assert_refused ("max(pin_dia,2,5)", EXPRESSION_VALUE, 14, "This comma may be a decimal one*");
}

static void
test_fields (void)
{
  g_autoptr (GError) error = NULL;
  double value = 0;
  guint column = 0;

  g_assert_true (expression_read_field (" 0,25 in ", QUANTITY_LENGTH, &value, NULL, NULL));
  g_assert_cmpfloat (value, ==, 6.35);
  g_assert_true (expression_read_field ("-90 / 4", QUANTITY_ANGLE, &value, NULL, NULL));
  g_assert_cmpfloat (value, ==, -22.5);
  g_assert_false (expression_read_field ("1 / 0", QUANTITY_ANGLE, &value, NULL, NULL));
  g_assert_false (expression_read_field ("1 + pin_dia", QUANTITY_LENGTH, &value, &column, NULL));
  g_assert_cmpuint (column, ==, 5);
  g_assert_false (expression_read_field ("15 deg", QUANTITY_LENGTH, &value, &column, &error));
  g_assert_cmpstr (error->message, ==, "This is an angle, but a length is needed");
  g_assert_cmpfloat (value, ==, -22.5);
}

static void
test_text (void)
{
  g_auto (GStrv) used = expression_names ("max (a, s) + 2 s * pi ) a ? b_2");
  g_autofree char *renamed = expression_rename ("s+ss * 2 s - (s)", "s", "span");
  g_autofree char *left = NULL;
  g_autofree char *right = NULL;
  Comparison comparison = COMPARE_EQUAL;

  g_assert_cmpstrv (used, ((const char *[]){ "a", "s", "b_2", NULL }));
  g_assert_cmpstr (renamed, ==, "span+ss * 2 s - (span)");
  g_assert_false (expression_split ("a + b", &left, &comparison, &right));
  g_assert_true (expression_split (" a + b ≤ 2 mm ", &left, &comparison, &right));
  g_assert_cmpstr (left, ==, "a + b");
  g_assert_cmpstr (comparison_symbol (comparison), ==, "<=");
  g_assert_cmpstr (right, ==, "2 mm");
  g_assert_true (expression_is_name ("größe_2") && expression_is_name ("m"));
  g_assert_false (expression_is_name ("") || expression_is_name ("2a") || expression_is_name ("a b")
                  || expression_is_name (" a") || expression_is_name ("pi"));
}

/* Writes a random length, and returns its value. */
static double
write_length (GString *text, GRand *random, guint depth)
{
  int choice = g_rand_int_range (random, 0, depth == 0 ? 2 : 5);
  int number = g_rand_int_range (random, 1, 9);

  if (choice == 0)
    g_string_append (text, "slot_width");
  else if (choice == 1)
    g_string_append_printf (text, "%d,5 in", number);
  if (choice < 2)
    return choice == 0 ? 6.5 : (number + 0.5) * 25.4;

  g_string_append (text, choice == 4 ? "min (" : "(");
  double a = write_length (text, random, depth - 1);
  g_string_append (text, choice == 2 ? " + " : choice == 3 ? " - " : ", ");
  double b = write_length (text, random, depth - 1);
  g_string_append_printf (text, ") * %d / 4", number);
  return (choice == 2 ? a + b : choice == 3 ? a - b : fmin (a, b)) * number / 4;
}

static void
test_random_lengths (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint i = 0; i < 200; i++)
    {
      g_autoptr (GString) text = g_string_new (NULL);
      double value = write_length (text, random, 4);
      assert_value (text->str, value, QUANTITY_LENGTH);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/expression/arithmetic", test_arithmetic);
  g_test_add_func ("/expression/units", test_units);
  g_test_add_func ("/expression/functions", test_functions);
  g_test_add_func ("/expression/conditions", test_conditions);
  g_test_add_func ("/expression/undefined", test_undefined);
  g_test_add_func ("/expression/syntax-errors", test_syntax_errors);
  g_test_add_func ("/expression/unknown-names", test_unknown_names);
  g_test_add_func ("/expression/quantity-errors", test_quantity_errors);
  g_test_add_func ("/expression/depth", test_depth);
  g_test_add_func ("/expression/decimal-comma", test_decimal_comma);
  g_test_add_func ("/expression/fields", test_fields);
  g_test_add_func ("/expression/text", test_text);
  g_test_add_func ("/expression/random-lengths", test_random_lengths);
  return g_test_run ();
}
