/* Recursive descent over the terms:
 *
 *   any = all { "or" all }
 *   all = one { [ "and" ] one }
 *   one = "not" one | "(" any ")" | word | comparison */
#include "core/query/query.h"

#include "core/base/error.h"
#include "core/base/units.h"
#include "core/feature/expression/expression-units.h"
#include "core/query/facts.h"
#include "core/query/terms.h"

#include <glib/gi18n.h>
#include <string.h>

/* Far more than anyone types. It bounds the recursion, and the work for each thing. */
#define MOST_QUERY_CHARACTERS 500

/* Every combination of a thing's values is tried. */
#define MOST_NAMES 6

/* A node of the tree. TERM_AND, TERM_OR and TERM_NOT have operands. */
struct Query
{
  TermKind kind;
  GPtrArray *operands; /* Query * */
  char *word;
  Expression *comparison;
  GStrv names; /* its scope */
  Quantity quantities[MOST_NAMES];
};

typedef struct
{
  const char *text;
  const Term *next;
  const Recognition *recognition;
  guint column;
  GError **error;
} Parser;

static Query *parse_any (Parser *parser);

static Query *
query_new (TermKind kind)
{
  Query *query = g_atomic_rc_box_new0 (Query);

  query->kind = kind;
  query->operands = g_ptr_array_new_with_free_func ((GDestroyNotify) query_unref);
  return query;
}

Query *
query_ref (const Query *query)
{
  return g_atomic_rc_box_acquire ((Query *) query);
}

static void
clear_query (gpointer data)
{
  Query *query = data;

  g_ptr_array_unref (query->operands);
  g_free (query->word);
  expression_free (query->comparison);
  g_strfreev (query->names);
}

void
query_unref (Query *query)
{
  g_atomic_rc_box_release_full (query, clear_query);
}

static char *
text_of (const Parser *parser, const Term *term)
{
  return g_strndup (parser->text + term->start, term->end - term->start);
}

static void
blame (Parser *parser, const Term *term, guint column)
{
  parser->column = (guint) g_utf8_strlen (parser->text, (gssize) term->start) + column;
}

static Query *
parse_comparison (Parser *parser, const Term *term)
{
  g_autoptr (Query) query = query_new (TERM_COMPARISON);
  g_autoptr (GArray) known = facts_list_names (parser->recognition);
  g_autofree const char **names = g_new (const char *, known->len);
  g_autofree Quantity *quantities = g_new (Quantity, known->len);
  g_autofree char *text = text_of (parser, term);
  guint column = 1;

  for (guint i = 0; i < known->len; i++)
    {
      names[i] = g_array_index (known, Fact, i).name;
      quantities[i] = g_array_index (known, Fact, i).quantity;
    }

  /* First with every name, so that a misspelt one gets a suggestion. */
  g_autoptr (Expression) checked = expression_parse (
      text, EXPRESSION_CONDITION, &(Scope){ names, quantities, known->len }, &column, parser->error);
  blame (parser, term, column);
  if (checked == NULL)
    return NULL;

  query->names = expression_names (text);
  Scope scope = { (const char *const *) query->names, query->quantities, g_strv_length (query->names) };
  if (scope.count > MOST_NAMES)
    {
      g_set_error (parser->error, TENON_ERROR, TENON_ERROR_SYNTAX,
                   _ ("One comparison can use at most %d names"), MOST_NAMES);
      return NULL;
    }
  for (guint i = 0; i < scope.count; i++)
    for (guint k = 0; k < known->len; k++)
      if (g_str_equal (names[k], scope.names[i]))
        query->quantities[i] = quantities[k];

  g_autofree char *stated =
      expression_state_unit (text, EXPRESSION_CONDITION, &scope, QUANTITY_NUMBER, units_symbol ());
  query->comparison = expression_parse (stated, EXPRESSION_CONDITION, &scope, NULL, parser->error);
  return query->comparison != NULL ? g_steal_pointer (&query) : NULL;
}

static void
fail_missing (Parser *parser, const Term *term)
{
  bool at_end = term->kind == TERM_END || term->kind == TERM_CLOSE;
  const Term *blamed = at_end ? term - 1 : term;
  g_autofree char *text = text_of (parser, blamed);

  blame (parser, blamed, 1);
  g_set_error (parser->error, TENON_ERROR, TENON_ERROR_SYNTAX,
               at_end ? _ ("A word or a comparison is missing after “%s”")
                      : _ ("A word or a comparison is missing before “%s”"),
               text);
}

static Query *
parse_one (Parser *parser)
{
  const Term *term = parser->next++;
  g_autofree char *text = text_of (parser, term);
  Query *query = NULL, *operand = NULL;

  switch (term->kind)
    {
    case TERM_WORD:
      query = query_new (TERM_WORD);
      query->word = facts_fold (text);
      return query;
    case TERM_COMPARISON:
      return parse_comparison (parser, term);
    case TERM_OPEN:
      query = parse_any (parser);
      parser->next += query != NULL && parser->next->kind == TERM_CLOSE;
      return query;
    case TERM_NOT:
      operand = parse_one (parser);
      if (operand == NULL)
        return NULL;
      query = query_new (TERM_NOT);
      g_ptr_array_add (query->operands, operand);
      return query;
    default:
      fail_missing (parser, term);
      return NULL;
    }
}

static Query *
parse_all (Parser *parser)
{
  g_autoptr (Query) query = query_new (TERM_AND);

  for (Query *operand = NULL; (operand = parse_one (parser)) != NULL;)
    {
      TermKind next = parser->next->kind;

      g_ptr_array_add (query->operands, operand);
      if (next == TERM_END || next == TERM_CLOSE || next == TERM_OR)
        return g_steal_pointer (&query);
      parser->next += next == TERM_AND;
    }
  return NULL;
}

static Query *
parse_any (Parser *parser)
{
  g_autoptr (Query) query = query_new (TERM_OR);

  for (Query *operand = NULL; (operand = parse_all (parser)) != NULL; parser->next++)
    {
      g_ptr_array_add (query->operands, operand);
      if (parser->next->kind != TERM_OR)
        return g_steal_pointer (&query);
    }
  return NULL;
}

Query *
query_parse (const char *text, const Recognition *recognition, guint *column, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  Parser parser = { valid, NULL, recognition, MOST_QUERY_CHARACTERS + 1, error };
  Query *query = NULL;

  if (g_utf8_strlen (valid, -1) > MOST_QUERY_CHARACTERS)
    g_set_error (error, TENON_ERROR, TENON_ERROR_SYNTAX, _ ("This is longer than %d characters"),
                 MOST_QUERY_CHARACTERS);
  else
    {
      g_autoptr (GArray) terms = terms_from_text (valid);
      parser.next = &g_array_index (terms, Term, 0);
      query = terms->len == 1 ? query_new (TERM_AND) : parse_any (&parser);
    }
  if (query == NULL && column != NULL)
    *column = parser.column;
  return query;
}

/* Whether the comparison holds for some choice of values for its names from `name` on. */
static bool
holds_for_any (const Query *query, const Facts *facts, guint name, double *values)
{
  if (query->names[name] == NULL)
    return expression_holds (query->comparison, values, NULL);
  for (guint i = 0; i < facts->values->len; i++)
    {
      const Fact *fact = &g_array_index (facts->values, Fact, i);
      if (!g_str_equal (fact->name, query->names[name])
          || !quantity_equal (fact->quantity, query->quantities[name]))
        continue;
      values[name] = fact->value;
      if (holds_for_any (query, facts, name + 1, values))
        return true;
    }
  return false;
}

bool
query_accepts (const Query *query, const Facts *facts)
{
  double values[MOST_NAMES] = { 0 };

  switch (query->kind)
    {
    case TERM_WORD:
      return strstr (facts->words->str, query->word) != NULL;
    case TERM_COMPARISON:
      return holds_for_any (query, facts, 0, values);
    case TERM_NOT:
      return !query_accepts (query->operands->pdata[0], facts);
    default:
      for (guint i = 0; i < query->operands->len; i++)
        if (query_accepts (query->operands->pdata[i], facts) == (query->kind == TERM_OR))
          return query->kind == TERM_OR;
      return query->kind == TERM_AND;
    }
}
