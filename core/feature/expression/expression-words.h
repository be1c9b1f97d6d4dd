/* The units, functions and constants that expressions know. Each is one row in expression-words.c. */
#pragma once

#include "core/feature/expression/quantity.h"

typedef struct
{
  const char *name;
  Quantity quantity;
  double size; /* in millimetres, degrees or seconds */
} Unit;

/* What a function takes and gives. Several arguments are always of one quantity. */
typedef enum
{
  RULE_KEEPS,      /* anything, and the same back */
  RULE_HALVES,     /* half the powers back */
  RULE_TO_NUMBER,  /* anything, and a plain number back */
  RULE_TO_ANGLE,   /* anything, and an angle back */
  RULE_NUMBER,     /* a plain number both ways */
  RULE_FROM_ANGLE, /* an angle, and a plain number back */
  RULE_ARC,        /* a plain number, and an angle back */
} QuantityRule;

typedef struct
{
  const char *name;
  QuantityRule rule;
  double (*unary) (double);
  double (*binary) (double, double); /* exactly one of the two is set */
  bool folds;                        /* takes two or more arguments */
} Function;

/* Each is NULL, or NAN, for a word that it does not know. */
const Unit *unit_find (const char *word);
const Function *function_find (const char *word);
double constant_find (const char *word);

/* The function or the name among `names` that `word` is a likely misspelling of, or NULL. */
const char *word_suggest (const char *word, const char *const *names, guint count);
