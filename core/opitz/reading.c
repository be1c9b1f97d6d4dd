#include "core/opitz/reading.h"

Reading
reading_new (const Survey *survey, const OpitzEntries *entries, double scale)
{
  return (Reading){ survey, entries, scale, .claimed = g_new0 (bool, survey->shape->n_faces) };
}

void
reading_clear (Reading *reading)
{
  evidence_clear (&reading->evidence);
  g_free (reading->claimed);
}

bool
reading_counts (Reading *reading, OpitzPlace place, double size)
{
  double least = MAX (reading->entries->tolerances[place] / 100 * reading->scale, 2 * LENGTH_EPSILON);

  reading->near_tolerance |= size > least / NEAR_TOLERANCE_FACTOR && size < least * NEAR_TOLERANCE_FACTOR;
  return size >= least * (1 - SAME_SIZE_SHARE);
}

void
reading_claim (Reading *reading, const GArray *faces)
{
  for (guint i = 0; i < faces->len; i++)
    reading->claimed[face_at (faces, i)] = true;
}
