/* A query's text, cut into terms. Names of parts hold brackets, signs and numbers, so these count as
 * arithmetic only around a comparison. */
#pragma once

#include <glib.h>

typedef enum
{
  TERM_END,
  TERM_WORD, /* or a phrase, without its quotes */
  TERM_COMPARISON,
  TERM_AND,
  TERM_OR,
  TERM_NOT,
  TERM_OPEN, /* brackets that group terms; they always pair up */
  TERM_CLOSE,
} TermKind;

typedef struct
{
  TermKind kind;
  gsize start, end; /* in bytes */
} Term;

/* `text` must be UTF-8. The array holds Term, and its last is the one TERM_END. */
GArray *terms_from_text (const char *text);
