/* Gears, splines and polygons are all evenly spaced lobes. A gear's teeth are 2.25 modules deep, and a
 * spline's about one or less. */
#include "core/shape/teeth.h"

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

static TeethKind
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
    return TEETH_SPUR;
  return fabs (signed_lean) > ONE_WAY_SHARE * lean ? TEETH_BEVEL : TEETH_OTHER;
}

static TeethKind
judge_lobes (const Lathe *lathe, const Wall *wall, WallSide side)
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
    return judge_flanks (lathe, wall) == TEETH_BEVEL ? TEETH_BEVEL : TEETH_OTHER;
  return TEETH_SPLINE;
}

static void
take_flank (GArray *faces, const Lathe *lathe, uint32_t face, bool *taken)
{
  if (!lathe->turned[face] && !taken[face])
    g_array_append_val (faces, face);
  taken[face] = true;
}

static GArray *
take_flanks (const Lathe *lathe, const Wall *wall, bool *taken)
{
  GArray *faces = face_list_new ();

  for (guint i = 0; i < wall->faces->len; i++)
    take_flank (faces, lathe, face_at (wall->faces, i), taken);

  /* The fan of rays misses flanks that are radial or undercut. */
  for (guint i = 0; i < wall->faces->len && wall->form == WALL_TOOTHED; i++)
    for (guint k = 0; k < survey_count_borders (lathe->survey, face_at (wall->faces, i)); k++)
      take_flank (faces, lathe, survey_border (lathe->survey, face_at (wall->faces, i), k)->face, taken);
  return faces;
}

static int
deeper_first (gconstpointer a, gconstpointer b)
{
  double first = interval_length ((*(const Wall *const *) a)->radii);
  double second = interval_length ((*(const Wall *const *) b)->radii);

  return (first < second) - (first > second);
}

/* The deepest section speaks for its faces, since teeth look shallow where they run out or are chamfered. */
static void
add_side (GArray *found, const Lathe *lathe, WallSide side, bool *taken)
{
  g_autoptr (GPtrArray) walls = g_ptr_array_new ();

  for (guint i = 0; i < lathe->stations->len; i++)
    {
      const Wall *wall = &lathe_station (lathe, i)->walls[side];

      if (wall->form == WALL_TOOTHED || wall->form == WALL_POLYGON)
        g_ptr_array_add (walls, (gpointer) wall);
    }
  g_ptr_array_sort (walls, deeper_first);
  for (guint i = 0; i < walls->len; i++)
    {
      const Wall *wall = walls->pdata[i];
      Teeth teeth = { judge_lobes (lathe, wall, side), side, wall->lobes, interval_length (wall->radii),
                      take_flanks (lathe, wall, taken) };

      if (teeth.faces->len > 0)
        g_array_append_val (found, teeth);
      else
        g_array_unref (teeth.faces);
    }
}

static void
clear_teeth (gpointer data)
{
  g_array_unref (((Teeth *) data)->faces);
}

GArray *
teeth_find (const Lathe *lathe)
{
  GArray *found = g_array_new (FALSE, FALSE, sizeof (Teeth));
  g_autofree bool *taken = g_new0 (bool, lathe->survey->shape->n_faces);

  g_array_set_clear_func (found, clear_teeth);
  add_side (found, lathe, OUTER, taken);
  add_side (found, lathe, INNER, taken);
  return found;
}
