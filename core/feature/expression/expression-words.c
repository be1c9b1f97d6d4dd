#include "core/feature/expression/expression-words.h"

#include "core/feature/expression/expression.h"
#include "core/geometry/vec3.h"

#include <string.h>

static const Unit units[] = {
  { "mm", { 1, 0, 0 }, 1 },        { "cm", { 1, 0, 0 }, 10 },          { "m", { 1, 0, 0 }, 1000 },
  { "um", { 1, 0, 0 }, 0.001 },    { "µm", { 1, 0, 0 }, 0.001 },       { "μm", { 1, 0, 0 }, 0.001 },
  { "in", { 1, 0, 0 }, 25.4 },     { "inch", { 1, 0, 0 }, 25.4 },      { "\"", { 1, 0, 0 }, 25.4 },
  { "thou", { 1, 0, 0 }, 0.0254 }, { "ft", { 1, 0, 0 }, 304.8 },       { "deg", { 0, 1, 0 }, 1 },
  { "°", { 0, 1, 0 }, 1 },         { "rad", { 0, 1, 0 }, 180 / M_PI }, { "s", { 0, 0, 1 }, 1 },
  { "ms", { 0, 0, 1 }, 0.001 },
};

/* Whole half turns give an exact zero, which sin (M_PI) does not. */
static double
sine (double angle)
{
  return fmod (angle, 180) == 0 ? 0 : sin (radians (fmod (angle, 360)));
}

static double
cosine (double angle)
{
  return sine (angle + 90);
}

static double
tangent (double angle)
{
  return sine (angle) / cosine (angle);
}

static double
arc_sine (double x)
{
  return degrees (asin (x));
}

static double
arc_cosine (double x)
{
  return degrees (acos (x));
}

static double
arc_tangent (double x)
{
  return degrees (atan (x));
}

static double
arc_tangent_2 (double y, double x)
{
  return degrees (atan2 (y, x));
}

static double
sign (double x)
{
  return (x > 0) - (x < 0);
}

/* With the sign of the divisor, so that it repeats evenly through zero. */
static double
modulo (double x, double divisor)
{
  return x - divisor * floor (x / divisor);
}

static const Function functions[] = {
  { "abs", RULE_KEEPS, fabs },
  { "acos", RULE_ARC, arc_cosine },
  { "asin", RULE_ARC, arc_sine },
  { "atan", RULE_ARC, arc_tangent },
  { "atan2", RULE_TO_ANGLE, NULL, arc_tangent_2 },
  { "ceil", RULE_KEEPS, ceil },
  { "cos", RULE_FROM_ANGLE, cosine },
  { "exp", RULE_NUMBER, exp },
  { "floor", RULE_KEEPS, floor },
  { "hypot", RULE_KEEPS, NULL, hypot, true },
  { "ln", RULE_NUMBER, log },
  { "log10", RULE_NUMBER, log10 },
  { "max", RULE_KEEPS, NULL, fmax, true },
  { "min", RULE_KEEPS, NULL, fmin, true },
  { "mod", RULE_KEEPS, NULL, modulo },
  { "round", RULE_KEEPS, round },
  { "sign", RULE_TO_NUMBER, sign },
  { "sin", RULE_FROM_ANGLE, sine },
  { "sqrt", RULE_HALVES, sqrt },
  { "tan", RULE_FROM_ANGLE, tangent },
};

const Unit *
unit_find (const char *word)
{
  for (guint i = 0; i < G_N_ELEMENTS (units); i++)
    if (g_ascii_strcasecmp (units[i].name, word) == 0)
      return &units[i];
  return NULL;
}

const Function *
function_find (const char *word)
{
  for (guint i = 0; i < G_N_ELEMENTS (functions); i++)
    if (g_str_equal (functions[i].name, word))
      return &functions[i];
  return NULL;
}

double
constant_find (const char *word)
{
  return g_str_equal (word, "pi") || g_str_equal (word, "π") ? M_PI : NAN;
}

const char *const *
expression_functions (void)
{
  static const char *names[G_N_ELEMENTS (functions) + 1];
  static gsize ready;

  if (g_once_init_enter (&ready))
    {
      for (guint i = 0; i < G_N_ELEMENTS (functions); i++)
        names[i] = functions[i].name;
      g_once_init_leave (&ready, 1);
    }
  return names;
}

/* Whether at most `edits` slips, each a letter added, dropped, changed or swapped, turn one into the other.
 */
static bool
is_near (const char *a, const char *b, guint edits)
{
  for (; *a != '\0' && g_ascii_tolower (*a) == g_ascii_tolower (*b); a++)
    b++;
  if (*a == '\0' || *b == '\0')
    return strlen (a) + strlen (b) <= edits;
  if (edits == 0)
    return false;
  return is_near (a + 1, b, edits - 1) || is_near (a, b + 1, edits - 1) || is_near (a + 1, b + 1, edits - 1)
         || (a[0] == b[1] && a[1] == b[0] && is_near (a + 2, b + 2, edits - 1));
}

const char *
word_suggest (const char *word, const char *const *names, guint count)
{
  for (guint edits = 0; edits <= MIN (2, strlen (word) / 3); edits++)
    {
      for (guint i = 0; i < count; i++)
        if (is_near (word, names[i], edits))
          return names[i];
      for (guint i = 0; i < G_N_ELEMENTS (functions); i++)
        if (is_near (word, functions[i].name, edits))
          return functions[i].name;
    }
  return NULL;
}
