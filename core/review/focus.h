/* One part among its neighbours, as in section 6 of Dixon and Shah. */
#pragma once

#include "core/review/review.h"

/* One thing that holds the part: a feature that lies in no larger one, or the contacts with a neighbour that
 * no feature has. */
typedef struct
{
  uint32_t match;     /* in the Recognition, or NO_INDEX */
  uint32_t neighbour; /* a part */
  Mobility mobility;  /* what this alone lets the part do */
  Screws
      redundant; /* the loads that this carries and the others do too: where the part is over-constrained */
} Restraint;

typedef struct
{
  uint32_t part;
  GArray *restraints; /* Restraint */
  Mobility mobility;  /* of all together, while the neighbours stand still */
  guint n_redundant;  /* how many more constraints there are than freedoms removed */
} Focus;

/* A dismissed match holds nothing: its contacts count as any others do. */
Focus *focus_new (const Reviews *reviews, uint32_t part);
void focus_free (Focus *focus);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Focus, focus_free)
