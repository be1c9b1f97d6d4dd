/* One pass over a surveyed shape with the user's tolerances, in which the shape features add their facts. */
#pragma once

#include "core/opitz/evidence.h"
#include "core/opitz/opitz.h"
#include "core/shape/facts.h"

/* A detail within this factor of its tolerance is near it. */
#define NEAR_TOLERANCE_FACTOR 1.25

typedef struct
{
  const Survey *survey;
  const OpitzEntries *entries;
  double scale; /* what 100% of a tolerance is */
  Evidence evidence;
  bool *claimed;       /* for each face: a feature has explained it, so that later ones pass it over */
  bool near_tolerance; /* some detail was */
} Reading;

Reading reading_new (const Survey *survey, const OpitzEntries *entries, double scale);
void reading_clear (Reading *reading);

/* Whether a detail of this size matters to a digit. */
bool reading_counts (Reading *reading, OpitzPlace place, double size);

void reading_claim (Reading *reading, const GArray *faces);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reading, reading_clear)
