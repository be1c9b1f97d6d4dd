#include "core/feature/expression/expression-tokens.h"

#include "core/feature/expression/expression-words.h"

#include <string.h>

#define DIGITS "0123456789"

/* Longer signs come before those that they begin with. */
static const struct
{
  const char *text;
  TokenKind kind;
  Comparison comparison;
} signs[] = {
  { "<=", TOKEN_COMPARISON, COMPARE_AT_MOST },
  { "≤", TOKEN_COMPARISON, COMPARE_AT_MOST },
  { ">=", TOKEN_COMPARISON, COMPARE_AT_LEAST },
  { "≥", TOKEN_COMPARISON, COMPARE_AT_LEAST },
  { "!=", TOKEN_COMPARISON, COMPARE_UNEQUAL },
  { "<>", TOKEN_COMPARISON, COMPARE_UNEQUAL },
  { "≠", TOKEN_COMPARISON, COMPARE_UNEQUAL },
  { "==", TOKEN_COMPARISON, COMPARE_EQUAL },
  { "=", TOKEN_COMPARISON, COMPARE_EQUAL },
  { "<", TOKEN_COMPARISON, COMPARE_LESS },
  { ">", TOKEN_COMPARISON, COMPARE_GREATER },
  { "+", TOKEN_PLUS },
  { "-", TOKEN_MINUS },
  { "−", TOKEN_MINUS },
  { "–", TOKEN_MINUS },
  { "**", TOKEN_POWER },
  { "^", TOKEN_POWER },
  { "*", TOKEN_TIMES },
  { "×", TOKEN_TIMES },
  { "·", TOKEN_TIMES },
  { "/", TOKEN_DIVIDE },
  { "÷", TOKEN_DIVIDE },
  { "(", TOKEN_OPEN },
  { ")", TOKEN_CLOSE },
  { ",", TOKEN_SEPARATOR },
  { ";", TOKEN_SEPARATOR },
};

/* The replacement character for a byte that is not UTF-8. */
static gunichar
character_at (const char *text, gsize *length)
{
  gunichar character = g_utf8_get_char_validated (text, -1);
  bool valid = g_unichar_validate (character);

  *length = valid ? (gsize) g_unichar_to_utf8 (character, NULL) : 1;
  return valid ? character : 0xfffd;
}

static gboolean
continues_name (gunichar character)
{
  return character == '_' || g_unichar_isalpha (character) || g_unichar_isdigit (character)
         || g_unichar_ismark (character);
}

static gsize
span (const char *text, gboolean (*belongs) (gunichar))
{
  gsize total = 0;
  gsize length = 0;

  while (text[total] != '\0' && belongs (character_at (text + total, &length)))
    total += length;
  return total;
}

static gsize
number_length (const char *text)
{
  const char *end = text + strspn (text, DIGITS);

  if (*end == '.')
    end += 1 + strspn (end + 1, DIGITS);
  if (*end == 'e' || *end == 'E')
    {
      const char *exponent = end + (end[1] == '+' || end[1] == '-' ? 2 : 1);
      if (g_ascii_isdigit (*exponent))
        end = exponent + strspn (exponent, DIGITS);
    }
  return (gsize) (end - text);
}

/* Sets the token's kind, and returns its length. */
static gsize
scan_token (const char *text, Token *token)
{
  gsize length = 0;
  gunichar first = character_at (text, &length);

  if (g_ascii_isdigit (text[0]) || (text[0] == '.' && g_ascii_isdigit (text[1])))
    {
      token->kind = TOKEN_NUMBER;
      return number_length (text);
    }
  if (first == '_' || g_unichar_isalpha (first))
    {
      token->kind = TOKEN_NAME;
      return span (text, continues_name);
    }
  for (guint i = 0; i < G_N_ELEMENTS (signs); i++)
    if (g_str_has_prefix (text, signs[i].text))
      {
        token->kind = signs[i].kind;
        token->comparison = signs[i].comparison;
        return strlen (signs[i].text);
      }
  token->kind = TOKEN_UNKNOWN;
  return length;
}

static void
clear_token (gpointer token)
{
  g_free (((Token *) token)->text);
}

GArray *
tokens_from_text (const char *text)
{
  GArray *tokens = g_array_new (FALSE, FALSE, sizeof (Token));
  Token token = { TOKEN_END };

  g_array_set_clear_func (tokens, clear_token);
  do
    {
      bool takes_unit = token.kind == TOKEN_NUMBER || token.kind == TOKEN_CLOSE;
      gsize start = token.end + span (text + token.end, g_unichar_isspace);

      token = (Token){ .kind = TOKEN_END, .start = start, .end = start };
      if (text[start] != '\0')
        token.end += scan_token (text + start, &token);
      token.text = g_utf8_make_valid (text + start, (gssize) (token.end - start));
      if (takes_unit && unit_find (token.text) != NULL)
        token.kind = TOKEN_UNIT;
      g_array_append_val (tokens, token);
    }
  while (token.kind != TOKEN_END);
  return tokens;
}

bool
token_is_tight_comma (const Token *token)
{
  const Token *before = token - 1;
  const Token *after = token + 1;

  return g_str_equal (token->text, ",") && before->kind == TOKEN_NUMBER && after->kind == TOKEN_NUMBER
         && before->end == token->start && after->start == token->end && strpbrk (before->text, ".eE") == NULL
         && strchr (after->text, '.') == NULL;
}
