/* The contacts that no definition explains, grouped by likeness: what is left to teach. */
#pragma once

#include "core/review/review.h"

/* The unexplained contacts between two parts. */
typedef struct
{
  uint32_t pair;    /* of the contacts' pairs */
  GArray *contacts; /* uint32_t */
} Leftover;

/* Leftovers are alike if the same kinds of face touch in the same ways, and their planes lie alike to each
 * other: parallel, square, acute or obtuse. Sizes do not count, as they do not in a definition. */
typedef struct
{
  char *title;       /* translated: "2 × plane – plane, hole – shaft" */
  GArray *leftovers; /* Leftover, by pair */
} LeftoverGroup;

/* Immutable. It keeps its contacts alive. */
typedef struct
{
  const Contacts *contacts;
  GPtrArray *groups; /* LeftoverGroup *, the largest first */
  guint n_contacts;
} Unexplained;

/* A dismissed match explains nothing. */
Unexplained *unexplained_find (const Reviews *reviews);
Unexplained *unexplained_ref (const Unexplained *unexplained);
void unexplained_unref (Unexplained *unexplained);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Unexplained, unexplained_unref)
