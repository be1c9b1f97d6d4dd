/* The teeth of a rack are like flanks that slope, evenly spaced along a line. */
#include "core/geometry/pattern.h"
#include "core/shape/teeth.h"

#define LEAST_TEETH 6

/* A flank is no narrower than this share of the pitch. The chamfers of a row of slots are. */
#define FLANK_PITCH_SHARE 0.3

/* The faces from `first` on that are like it, and have `open` set. Clears their flags. */
static GArray *
take_alike (const Survey *survey, uint32_t first, bool *open)
{
  GArray *flanks = face_list_new ();

  for (uint32_t face = first; face < survey->shape->n_faces; face++)
    if (open[face] && sizes_equal (survey_area (survey, face), survey_area (survey, first))
        && vec3_angle (survey->faces[face].normal, survey->faces[first].normal) < ALIGNED_ANGLE)
      {
        open[face] = false;
        g_array_append_val (flanks, face);
      }
  return flanks;
}

static bool
form_row (const Survey *survey, const GArray *flanks)
{
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (Vec3));
  Interval extent = INTERVAL_EMPTY;

  for (guint i = 0; i < flanks->len; i++)
    {
      Vec3 place = survey->shape->faces[face_at (flanks, i)].centroid;

      g_array_append_val (places, place);
      extent = interval_add (extent, vec3_dot (place, survey->stock.frame.x));
    }
  return flanks->len >= LEAST_TEETH && points_form_pattern (places)
         && survey->faces[face_at (flanks, 0)].width
                >= FLANK_PITCH_SHARE * interval_length (extent) / (flanks->len - 1);
}

GPtrArray *
racks_find (const Survey *survey, const bool *passed_over)
{
  GPtrArray *rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autofree bool *open = g_new0 (bool, survey->shape->n_faces);

  for (uint32_t face = 0; face < survey->shape->n_faces; face++)
    open[face] =
        !passed_over[face] && survey_is (survey, face, CARRIER_PLANE) && survey_facing (survey, face) < 0;
  for (uint32_t face = 0; face < survey->shape->n_faces; face++)
    if (open[face])
      {
        g_autoptr (GArray) flanks = take_alike (survey, face, open);

        if (form_row (survey, flanks))
          g_ptr_array_add (rows, g_steal_pointer (&flanks));
      }
  return rows;
}
