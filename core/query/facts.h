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

/* `text` may be NULL, and a value of NAN is none. */
void facts_add_words (Facts *facts, const char *text);
void facts_add_value (Facts *facts, const char *name, Quantity quantity, double value);
void facts_add_parts (Facts *facts, const Model *model, const uint32_t *parts, guint count);

/* Each one's fit and gap, and the area of all. Indices may be NO_INDEX. */
void facts_add_contacts (Facts *facts, const Contacts *contacts, const uint32_t *indices, guint count);
void facts_add_motion (Facts *facts, const Mobility *mobility, JointType type);

/* Text as it is compared: in one letter case and one spelling of accents. The caller frees it. */
char *facts_fold (const char *text);

/* Every name that a thing may have a value for, each once, as Fact. `recognition` may be NULL. */
GArray *facts_list_names (const Recognition *recognition);

/* Whether the query holds for them. */
bool query_accepts (const Query *query, const Facts *facts);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Facts, facts_clear)
