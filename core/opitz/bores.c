/* The main bores of a part that is not turned are its large holes. */
#include "core/opitz/block-features.h"
#include "core/opitz/patterns.h"

/* As shares of side B: the diameter of a main bore, and of one that is main even in a pattern. */
#define MAIN_BORE_SHARE 0.25
#define SURE_BORE_SHARE 0.5

static bool
is_main (Reading *reading, const Hole *hole, const GPtrArray *holes)
{
  double share = 2 * hole->radius.low / reading->survey->box.sides[1] * (1 + SAME_SIZE_SHARE);

  return share >= MAIN_BORE_SHARE && reading_counts (reading, OPITZ_INSIDE, 2 * hole->radius.low)
         && (share >= SURE_BORE_SHARE || !hole_is_in_pattern (hole, holes, NULL));
}

static void
read_main_bores (Reading *reading, const GPtrArray *bores)
{
  const Hole *first = bores->pdata[0];
  Evidence *evidence = &reading->evidence;
  bool parallel = true;

  for (guint i = 0; i < bores->len; i++)
    {
      const Hole *bore = bores->pdata[i];

      parallel &= directions_parallel (bore->axis.direction, first->axis.direction);
      evidence_add_all (evidence, MAIN_BORE, bore->faces);
      reading_claim (reading, bore->faces);
    }
  if (bores->len > 1)
    {
      evidence_add_all (evidence,
                        !parallel         ? SKEW_BORES
                        : bores->len == 2 ? TWO_BORES
                                          : MORE_BORES,
                        evidence->faces[MAIN_BORE]);
      return;
    }
  if (reading_counts (reading, OPITZ_INSIDE, interval_length (first->radius)))
    evidence_add_all (evidence, STEPPED_BORE, first->faces);
  if (first->shaped || (reading->entries->threads & OPITZ_THREAD_INSIDE))
    evidence_add_all (evidence, SHAPED_BORE, first->faces);
}

void
bores_read (Reading *reading)
{
  const Survey *survey = reading->survey;
  g_autoptr (GPtrArray) holes = g_ptr_array_new ();
  g_autoptr (GPtrArray) bores = g_ptr_array_new ();
  g_autoptr (GPtrArray) others = g_ptr_array_new ();

  for (guint i = 0; i < survey->holes->len; i++)
    {
      const Hole *hole = survey_hole (survey, i);

      if (!hole->ring)
        {
          g_ptr_array_add (holes, (gpointer) hole);
          continue;
        }
      reading_claim (reading, hole->faces);
      if (reading_counts (reading, OPITZ_INSIDE, survey->faces[face_at (hole->faces, 0)].ahead.distance))
        evidence_add_all (&reading->evidence, RING_GROOVE, hole->faces);
    }
  for (guint i = 0; i < holes->len; i++)
    g_ptr_array_add (is_main (reading, holes->pdata[i], holes) ? bores : others, holes->pdata[i]);
  if (bores->len > 0)
    read_main_bores (reading, bores);
  patterns_read (reading, others, NULL);
}
