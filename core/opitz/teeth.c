/* Gears, splines and polygons are all evenly spaced lobes. A gear's teeth are 2.25 modules deep, and a
 * spline's about one or less. */
#include "core/opitz/turned-features.h"

#define GEAR_DEPTH_MODULES 1.5
#define LEAST_GEAR_TEETH 7

/* Shallower teeth are a belt pulley's or a ratchet's, and no spline's, if they are on the rim of a disc, or
 * if there are this many on the rim of a part with an L/D below 1.5. */
#define LEAST_WHEEL_TEETH 12
#define RIM_SHARE 0.8

/* A flank that leans along the axis by more than this sine (3 degrees) is bevelled or helical. */
#define SPUR_LEAN 0.05

/* A bevel's flanks all lean one way, and a helix's both ways alike. */
#define ONE_WAY_SHARE 0.5

static Fact
judge_flanks (const Lathe *lathe, const Wall *wall)
{
  double area = 0, lean = 0, signed_lean = 0;

  for (guint i = 0; i < wall->faces->len; i++)
    {
      uint32_t face = face_at (wall->faces, i);
      double along = vec3_dot (lathe->survey->faces[face].normal, lathe->axis.direction);

      if (lathe->turned[face])
        continue;
      area += survey_area (lathe->survey, face);
      lean += survey_area (lathe->survey, face) * fabs (along);
      signed_lean += survey_area (lathe->survey, face) * along;
    }
  if (lean <= SPUR_LEAN * area)
    return SPUR_TEETH;
  return fabs (signed_lean) > ONE_WAY_SHARE * lean ? BEVEL_TEETH : OTHER_TEETH;
}

static Fact
judge_lobes (const Lathe *lathe, const Wall *wall, Side side)
{
  double module = (wall->radii.low + wall->radii.high) / wall->lobes;
  double length =
      lathe_station (lathe, lathe->stations->len - 1)->span.high - lathe_station (lathe, 0)->span.low;
  double widest = 0;

  for (guint i = 0; i < lathe->stations->len; i++)
    widest = MAX (widest, lathe_station (lathe, i)->walls[OUTER].radius);
  if (wall->form == WALL_TOOTHED && wall->lobes >= LEAST_GEAR_TEETH
      && interval_length (wall->radii) >= GEAR_DEPTH_MODULES * module)
    return judge_flanks (lathe, wall);
  if (wall->form == WALL_TOOTHED && side == OUTER
      && wall->lobes >= (length < widest ? LEAST_GEAR_TEETH : LEAST_WHEEL_TEETH)
      && wall->radius >= RIM_SHARE * widest && length < 3 * widest)
    return judge_flanks (lathe, wall) == BEVEL_TEETH ? BEVEL_TEETH : OTHER_TEETH;
  return side == OUTER ? OUTER_SPLINE : INNER_SPLINE;
}

static void
read_wall (Reading *reading, const Lathe *lathe, const Wall *wall, Side side)
{
  Fact fact = judge_lobes (lathe, wall, side);
  bool teeth = fact != OUTER_SPLINE && fact != INNER_SPLINE;
  bool counts = reading_counts (reading, teeth ? OPITZ_HOLES : OPITZ_FLATS, interval_length (wall->radii));
  g_autoptr (GArray) faces = face_list_new ();

  for (guint i = 0; i < wall->faces->len; i++)
    if (!lathe->turned[face_at (wall->faces, i)] && !reading->claimed[face_at (wall->faces, i)])
      g_array_append_val (faces, g_array_index (wall->faces, uint32_t, i));

  /* The fan of rays misses flanks that are radial or undercut. */
  for (guint i = 0; i < wall->faces->len && wall->form == WALL_TOOTHED; i++)
    for (guint k = 0; k < survey_count_borders (lathe->survey, face_at (wall->faces, i)); k++)
      {
        uint32_t face = survey_border (lathe->survey, face_at (wall->faces, i), k)->face;

        if (!lathe->turned[face] && !reading->claimed[face])
          g_array_append_val (faces, face);
      }
  reading_claim (reading, faces);
  if (faces->len == 0 || !counts)
    return;
  evidence_add_all (&reading->evidence, fact, faces);
  if (teeth)
    evidence_add_all (&reading->evidence, TEETH, faces);
}

static double
measure_depth (const Wall *wall)
{
  return wall->form == WALL_TOOTHED || wall->form == WALL_POLYGON ? interval_length (wall->radii) : 0;
}

/* The deepest section comes first, since teeth look shallow where they run out or are chamfered. */
void
teeth_read (Reading *reading, const Lathe *lathe)
{
  for (Side side = OUTER; side <= INNER; side++)
    {
      g_autofree bool *done = g_new0 (bool, lathe->stations->len);

      while (true)
        {
          guint deepest = 0;
          double depth = 0;

          for (guint i = 0; i < lathe->stations->len; i++)
            if (!done[i] && measure_depth (&lathe_station (lathe, i)->walls[side]) > depth)
              {
                depth = measure_depth (&lathe_station (lathe, i)->walls[side]);
                deepest = i;
              }
          if (depth == 0)
            break;
          done[deepest] = true;
          read_wall (reading, lathe, &lathe_station (lathe, deepest)->walls[side], side);
        }
    }
}
