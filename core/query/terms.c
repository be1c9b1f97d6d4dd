#include "core/query/terms.h"

#include "core/feature/expression/expression-tokens.h"
#include "core/feature/expression/expression-words.h"

#include <string.h>

static const char *const keywords[] = { [TERM_AND] = "and", [TERM_OR] = "or", [TERM_NOT] = "not" };

/* What lies between spaces and grouping brackets. */
typedef struct
{
  Term term;
  bool is_phrase;
} Piece;

static TermKind
kind_of_word (const char *word, gsize length)
{
  for (TermKind kind = TERM_AND; kind <= TERM_NOT; kind++)
    if (strlen (keywords[kind]) == length && g_ascii_strncasecmp (word, keywords[kind], length) == 0)
      return kind;
  return TERM_WORD;
}

static GArray *
tokens_between (const char *text, gsize start, gsize end)
{
  g_autofree char *part = g_strndup (text + start, end - start);

  return tokens_from_text (part);
}

static bool
holds_token (const char *text, gsize start, gsize end, bool or_keyword)
{
  g_autoptr (GArray) tokens = tokens_between (text, start, end);

  for (guint i = 0; i < tokens->len; i++)
    {
      const Token *token = &g_array_index (tokens, Token, i);
      if (token->kind == TOKEN_COMPARISON
          || (or_keyword && kind_of_word (token->text, strlen (token->text)) != TERM_WORD))
        return true;
    }
  return false;
}

/* The length of the quote that opens a phrase at `at`, or 0. After a number, a quote is the inch. */
static gsize
opening_quote (const char *text, const char *at)
{
  if (at > text && !g_ascii_isspace (at[-1]) && at[-1] != '(')
    return 0;
  return *at == '"' ? 1 : g_str_has_prefix (at, "“") ? strlen ("“") : 0;
}

/* Where the phrase ends, and in `after` what follows its quote. One that is still being typed has none. */
static const char *
phrase_end (const char *at, const char **after)
{
  while (*at != '\0' && *at != '"' && !g_str_has_prefix (at, "”"))
    at++;
  *after = *at == '\0' ? at : g_utf8_next_char (at);
  return at;
}

/* A flag for each byte: whether it is one of a pair of brackets around a comparison or a keyword. */
static bool *
find_groups (const char *text)
{
  bool *groups = g_new0 (bool, strlen (text) + 1);
  g_autoptr (GArray) open = g_array_new (FALSE, FALSE, sizeof (gsize));

  for (const char *at = text; *at != '\0';)
    {
      gsize here = (gsize) (at - text);
      if (opening_quote (text, at) > 0)
        {
          phrase_end (at + opening_quote (text, at), &at);
          continue;
        }
      if (*at == '(')
        g_array_append_val (open, here);
      else if (*at == ')' && open->len > 0)
        {
          gsize start = g_array_index (open, gsize, open->len - 1);
          g_array_set_size (open, open->len - 1);
          groups[start] = groups[here] = holds_token (text, start, here, true);
        }
      at++;
    }
  return groups;
}

static GArray *
cut_pieces (const char *text)
{
  GArray *pieces = g_array_new (FALSE, FALSE, sizeof (Piece));
  g_autofree bool *groups = find_groups (text);

  for (gsize at = 0; text[at] != '\0';)
    {
      Piece piece = { { TERM_WORD, at, at + 1 }, opening_quote (text, text + at) > 0 };
      if (g_ascii_isspace (text[at]))
        {
          at++;
          continue;
        }
      if (piece.is_phrase)
        {
          const char *after = NULL;
          piece.term.start += opening_quote (text, text + at);
          piece.term.end = (gsize) (phrase_end (text + piece.term.start, &after) - text);
          at = (gsize) (after - text);
        }
      else if (groups[at])
        piece.term.kind = text[at++] == '(' ? TERM_OPEN : TERM_CLOSE;
      else
        {
          do
            at++;
          while (text[at] != '\0' && !g_ascii_isspace (text[at]) && !groups[at]
                 && opening_quote (text, text + at) == 0);
          piece.term =
              (Term){ kind_of_word (text + piece.term.start, at - piece.term.start), piece.term.start, at };
        }
      g_array_append_val (pieces, piece);
    }
  return pieces;
}

static bool
is_operator (TokenKind kind)
{
  return (kind >= TOKEN_PLUS && kind <= TOKEN_POWER) || kind == TOKEN_SEPARATOR || kind == TOKEN_COMPARISON;
}

/* Whether an expression would go on from one piece into the next. */
static bool
runs_on (const char *text, const Piece *piece)
{
  const Piece *next = piece + 1;

  if (piece->term.kind != TERM_WORD || next->term.kind != TERM_WORD || piece->is_phrase || next->is_phrase)
    return false;

  g_autoptr (GArray) before = tokens_between (text, piece->term.start, piece->term.end);
  g_autoptr (GArray) after = tokens_between (text, next->term.start, next->term.end);
  const Token *last = &g_array_index (before, Token, MAX (before->len, 2) - 2);
  const Token *first = &g_array_index (after, Token, 0);
  return is_operator (last->kind) || last->kind == TOKEN_OPEN || is_operator (first->kind)
         || first->kind == TOKEN_CLOSE || (first->kind == TOKEN_OPEN && function_find (last->text) != NULL)
         || ((last->kind == TOKEN_NUMBER || last->kind == TOKEN_CLOSE) && unit_find (first->text) != NULL);
}

/* A lone word that begins with the sign, such as "=1+1", can only be a name. */
static bool
is_comparison (const char *text, const Piece *first, const Piece *last)
{
  if (first->term.kind != TERM_WORD || first->is_phrase
      || (first == last && strchr ("<>=", text[first->term.start]) != NULL))
    return false;
  return holds_token (text, first->term.start, last->term.end, false);
}

GArray *
terms_from_text (const char *text)
{
  GArray *terms = g_array_new (FALSE, FALSE, sizeof (Term));
  g_autoptr (GArray) pieces = cut_pieces (text);
  const Piece *items = (const Piece *) pieces->data;

  for (guint first = 0, last = 0; first < pieces->len; first = ++last)
    {
      while (last + 1 < pieces->len && runs_on (text, &items[last]))
        last++;
      if (is_comparison (text, &items[first], &items[last]))
        g_array_append_vals (terms, &(Term){ TERM_COMPARISON, items[first].term.start, items[last].term.end },
                             1);
      else
        for (guint i = first; i <= last; i++)
          g_array_append_val (terms, items[i].term);
    }
  g_array_append_vals (terms, &(Term){ TERM_END, strlen (text), strlen (text) }, 1);
  return terms;
}
