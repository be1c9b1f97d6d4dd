#include "core/feature/expression/expression-units.h"

#include "core/base/units.h"
#include "core/feature/expression/expression-steps.h"
#include "core/feature/expression/expression-tokens.h"

#define MOST_LENGTH_POWER 3

static bool
measures (const char *text, ExpressionRole role, const Scope *scope, Quantity wanted)
{
  g_autoptr (Expression) expression = expression_parse (text, role, scope, NULL, NULL);

  return expression != NULL && quantity_equal (expression->quantity, wanted);
}

/* A number stands for a length just where a unit after it leaves the quantities sound. The last comes first,
 * so that "3/8" becomes "3/8 in". */
char *
expression_state_unit (const char *text, ExpressionRole role, const Scope *scope, Quantity bare,
                       const char *unit)
{
  static const char *const powers[MOST_LENGTH_POWER] = { "", "^2", "^3" };
  g_autoptr (Expression) plain =
      units_get () == UNITS_MILLIMETRES ? NULL : expression_parse (text, role, scope, NULL, NULL);

  if (plain == NULL)
    return g_strdup (text);

  char *stated = expression_normalize (text);
  g_autoptr (GArray) tokens = tokens_from_text (stated);
  Quantity wanted = plain->is_bare ? bare : plain->quantity;
  for (guint i = tokens->len - 1; i-- > 0;)
    {
      const Token *token = &g_array_index (tokens, Token, i);
      if (token->kind != TOKEN_NUMBER || token[1].kind == TOKEN_UNIT)
        continue;
      for (guint power = 0; power < MOST_LENGTH_POWER; power++)
        {
          g_autofree char *tried = g_strdup_printf ("%.*s %s%s%s", (int) token->end, stated, unit,
                                                    powers[power], stated + token->end);
          if (!measures (tried, role, scope, wanted))
            continue;
          g_free (stated);
          stated = g_steal_pointer (&tried);
          break;
        }
    }
  return stated;
}
