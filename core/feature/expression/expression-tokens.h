/* An expression's text, cut into words and signs. */
#pragma once

#include "core/feature/expression/expression.h"

typedef enum
{
  TOKEN_END,
  TOKEN_NUMBER,
  TOKEN_NAME, /* a parameter, a function or a constant */
  TOKEN_UNIT, /* only after a number or a closing bracket, so a parameter may be called `s` or `m` */
  TOKEN_PLUS,
  TOKEN_MINUS,
  TOKEN_TIMES,
  TOKEN_DIVIDE,
  TOKEN_POWER,
  TOKEN_OPEN,
  TOKEN_CLOSE,
  TOKEN_SEPARATOR,
  TOKEN_COMPARISON,
  TOKEN_UNKNOWN,
} TokenKind;

typedef struct
{
  TokenKind kind;
  Comparison comparison;
  gsize start, end; /* in bytes */
  char *text;
} Token;

/* Any bytes will do. The array holds Token, and its last is the one TOKEN_END. */
GArray *tokens_from_text (const char *text);

/* Whether `token`, which is not the first, is a comma with bare digits hard against both its sides. */
bool token_is_tight_comma (const Token *token);
