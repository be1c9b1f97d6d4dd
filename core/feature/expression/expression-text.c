/* What can be done to an expression's text without parsing it. */
#include "core/feature/expression/expression-tokens.h"
#include "core/feature/expression/expression-words.h"

#include <math.h>

#define FIRST_TOKEN(tokens) (&g_array_index (tokens, Token, 0))

static bool
is_parameter (const Token *token)
{
  return token->kind == TOKEN_NAME && function_find (token->text) == NULL
         && isnan (constant_find (token->text));
}

bool
expression_is_name (const char *name)
{
  g_autoptr (GArray) tokens = tokens_from_text (name);

  return is_parameter (FIRST_TOKEN (tokens)) && g_str_equal (FIRST_TOKEN (tokens)->text, name);
}

GStrv
expression_names (const char *text)
{
  g_autoptr (GArray) tokens = tokens_from_text (text);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (const Token *token = FIRST_TOKEN (tokens); token->kind != TOKEN_END; token++)
    if (is_parameter (token) && g_hash_table_add (seen, token->text))
      g_strv_builder_add (names, token->text);
  return g_strv_builder_end (names);
}

char *
expression_rename (const char *text, const char *from, const char *to)
{
  g_autoptr (GArray) tokens = tokens_from_text (text);
  GString *renamed = g_string_new (NULL);
  gsize copied = 0;

  for (const Token *token = FIRST_TOKEN (tokens); token->kind != TOKEN_END; token++)
    if (is_parameter (token) && g_str_equal (token->text, from))
      {
        g_string_append_len (renamed, text + copied, (gssize) (token->start - copied));
        g_string_append (renamed, to);
        copied = token->end;
      }
  return g_string_free (g_string_append (renamed, text + copied), FALSE);
}

/* One level of brackets, while its commas are being judged. */
typedef struct
{
  bool is_list;      /* the arguments of a function that takes several */
  bool is_spaced;    /* they are plainly set apart, by “;” or “, ” */
  guint first_comma; /* its tight commas are those from here on */
} Bracket;

/* Between digits a comma is a decimal one, unless a list of arguments has nothing plainer to part them. */
static void
close_bracket (GArray *brackets, GArray *commas, char *text)
{
  Bracket bracket = g_array_index (brackets, Bracket, brackets->len - 1);

  if (!bracket.is_list || bracket.is_spaced)
    for (guint i = bracket.first_comma; i < commas->len; i++)
      text[g_array_index (commas, gsize, i)] = '.';
  g_array_set_size (commas, bracket.first_comma);
  g_array_set_size (brackets, brackets->len - 1);
}

char *
expression_normalize (const char *typed)
{
  g_autoptr (GArray) tokens = tokens_from_text (typed);
  g_autoptr (GArray) brackets = g_array_new (FALSE, TRUE, sizeof (Bracket));
  g_autoptr (GArray) commas = g_array_new (FALSE, FALSE, sizeof (gsize));
  char *text = g_strdup (typed);

  g_array_set_size (brackets, 1);
  for (guint i = 0; i + 1 < tokens->len; i++)
    {
      const Token *token = &g_array_index (tokens, Token, i);

      if (token->kind == TOKEN_OPEN)
        {
          const Function *function = i > 0 ? function_find (token[-1].text) : NULL;
          Bracket bracket = { function != NULL && function->binary != NULL, false, commas->len };
          g_array_append_val (brackets, bracket);
        }
      else if (token->kind == TOKEN_CLOSE && brackets->len > 1)
        close_bracket (brackets, commas, text);
      else if (i > 0 && token_is_tight_comma (token))
        g_array_append_val (commas, token->start);
      else if (token->kind == TOKEN_SEPARATOR && (token->text[0] == ';' || token[1].start > token->end))
        g_array_index (brackets, Bracket, brackets->len - 1).is_spaced = true;
    }
  while (brackets->len > 0)
    close_bracket (brackets, commas, text);
  return text;
}

bool
expression_split (const char *condition, char **left, Comparison *comparison, char **right)
{
  g_autoptr (GArray) tokens = tokens_from_text (condition);

  for (const Token *token = FIRST_TOKEN (tokens); token->kind != TOKEN_END; token++)
    if (token->kind == TOKEN_COMPARISON)
      {
        *left = g_strstrip (g_strndup (condition, token->start));
        *comparison = token->comparison;
        *right = g_strstrip (g_strdup (condition + token[1].start));
        return true;
      }
  return false;
}

const char *
comparison_symbol (Comparison comparison)
{
  static const char *const symbols[] = {
    [COMPARE_EQUAL] = "=",    [COMPARE_UNEQUAL] = "!=", [COMPARE_LESS] = "<",
    [COMPARE_AT_MOST] = "<=", [COMPARE_GREATER] = ">",  [COMPARE_AT_LEAST] = ">=",
  };

  return symbols[comparison];
}
