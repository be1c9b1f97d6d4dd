/* The teeth of a rack are like flanks that slope, evenly spaced along a line. */
#include "core/opitz/block-features.h"
#include "core/opitz/patterns.h"

#define LEAST_TEETH 6

/* A flank is no narrower than this share of the pitch. The chamfers of a row of slots are. */
#define FLANK_PITCH_SHARE 0.3

static bool
may_be_flank (const Reading *reading, uint32_t face)
{
  return !reading->claimed[face] && survey_is (reading->survey, face, CARRIER_PLANE)
         && block_facing (reading->survey, face) < 0;
}

static void
read_row (Reading *reading, uint32_t first, bool *tried)
{
  const Survey *survey = reading->survey;
  g_autoptr (GArray) flanks = face_list_new ();
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (Vec3));
  Interval extent = INTERVAL_EMPTY;

  for (uint32_t face = first; face < survey->shape->n_faces; face++)
    if (may_be_flank (reading, face) && sizes_equal (survey_area (survey, face), survey_area (survey, first))
        && vec3_angle (survey->faces[face].normal, survey->faces[first].normal) < SQUARE_SINE)
      {
        tried[face] = true;
        g_array_append_val (flanks, face);
        g_array_append_val (places, survey->shape->faces[face].centroid);
        extent = interval_add (extent, vec3_dot (survey->shape->faces[face].centroid, survey->stock.frame.x));
      }
  if (flanks->len < LEAST_TEETH || !points_form_pattern (places)
      || survey->faces[first].width < FLANK_PITCH_SHARE * interval_length (extent) / (flanks->len - 1)
      || !reading_counts (reading, OPITZ_HOLES, survey->faces[first].width))
    return;
  evidence_add_all (&reading->evidence, TEETH, flanks);
}

void
rack_read (Reading *reading)
{
  const Survey *survey = reading->survey;
  g_autofree bool *tried = g_new0 (bool, survey->shape->n_faces);

  for (uint32_t face = 0; face < survey->shape->n_faces; face++)
    if (!tried[face] && may_be_flank (reading, face))
      read_row (reading, face, tried);

  const GArray *flanks = reading->evidence.faces[TEETH];

  /* With their tips and roots. */
  for (guint i = 0; flanks != NULL && i < flanks->len; i++)
    {
      reading->claimed[face_at (flanks, i)] = true;
      for (guint k = 0; k < survey_count_borders (survey, face_at (flanks, i)); k++)
        {
          uint32_t face = survey_border (survey, face_at (flanks, i), k)->face;

          reading->claimed[face] |= !block_is_stock (survey, face);
        }
    }
}
