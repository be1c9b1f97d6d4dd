/* What a query can know of one thing. */
#pragma once

#include "core/query/query.h"

typedef struct
{
  const char *name; /* borrowed */
  Quantity quantity;
  double value;
} Fact;

typedef struct
{
  GString *words; /* a line for each of its names, folded by facts_fold */
  GArray *values; /* Fact; a name may come several times */
} Facts;

Facts facts_new (void);
void facts_clear (Facts *facts);

/* Text as it is compared: in one letter case and one spelling of accents. The caller frees it. */
char *facts_fold (const char *text);

/* Every name that a thing may have a value for, each once, as Fact. `recognition` may be NULL. */
GArray *facts_list_names (const Recognition *recognition);

/* Whether the query holds for them. */
bool query_accepts (const Query *query, const Facts *facts);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Facts, facts_clear)
