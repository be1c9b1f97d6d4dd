/* Keeps one binding for each set of contacts. Private to core/feature. */
#pragma once

#include "core/feature/match/search.h"

/* A match, and the set of contacts that makes it one. */
typedef struct
{
  Match *match;
  GBytes *key; /* the sorted leaders of its contacts */
} Found;

/* An empty array of Found, which frees its items. */
GArray *found_array_new (void);

/* Takes the match. */
void found_add (GArray *found, Match *match, const Contacts *contacts);
const uint32_t *found_contacts (const Found *found, guint *count);

/* Adds the bindings, measured but not finished, that start at one of the contacts' pairs. The plans bind
 * alike, and each has its own array. False if the search stopped at its bound. */
bool found_search (GArray *const *found, const Plan *const *plans, guint n_plans, const Search *search,
                   uint32_t seed);

/* Sorts by contacts, and drops repeats: a match of more than two parts can be found from several of its
 * pairs. */
void found_sort (GArray *found);

/* Sets Match.within for each. */
void found_nest (const GArray *found, const Contacts *contacts);
