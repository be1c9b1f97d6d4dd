/* The likeliest axes are tried in turn, and a part is judged by its widest sections. */
#include "core/shape/turning.h"

#include "core/shape/main-axis.h"
#include "core/shape/second-axes.h"

#define MOST_FACE_AXES 3

/* An axis is worth trying if its shafts have this share of the area, or if it passes the centroid within this
 * share of side B. */
#define LIKELY_AREA_SHARE 0.02
#define CENTRAL_SHARE 0.1

/* A polygon or a gear spreads alike in all directions across its axis, to this share. */
#define EVEN_SPREAD_SHARE 0.1

/* Sections within this share of the widest are the overall section. One of this share of their length that is
 * round makes the part round: the others are cut from it. */
#define WIDEST_SHARE 0.97
#define ROUND_LENGTH_SHARE 0.2

/* The shares of the area that must be turned outside, for a square bar and any other section to be turned
 * parts rather than blocks with a boss; and the share for a segment, which has large ends. */
#define SQUARE_TURNED_SHARE 0.04
#define SECTION_TURNED_SHARE 0.15
#define SEGMENT_TURNED_SHARE 0.7

/* A polygon with a smaller L/D than the thinnest nut is cut from plate. */
#define THINNEST_BAR 0.1

static bool
spreads_evenly (const Survey *survey, Vec3 direction)
{
  Vec3 u = vec3_perpendicular (direction), v = vec3_cross (direction, u);
  double along_u = spread_between (&survey->spread, u, u), along_v = spread_between (&survey->spread, v, v);

  return hypot (along_u - along_v, 2 * spread_between (&survey->spread, u, v))
         < EVEN_SPREAD_SHARE * (along_u + along_v);
}

static void
add_axis (GArray *axes, Axis axis, double slack)
{
  for (guint i = 0; i < axes->len; i++)
    if (directions_parallel (g_array_index (axes, Axis, i).direction, axis.direction)
        && axis_distance (g_array_index (axes, Axis, i), axis.origin) < slack)
      return;
  g_array_append_val (axes, axis);
}

static GArray *
list_axes (const Survey *survey)
{
  g_autoptr (GArray) candidates = shape_round_axes (survey->shape);
  GArray *axes = g_array_new (FALSE, FALSE, sizeof (Axis));
  double side = survey->box.sides[1];

  for (guint i = 0; i < candidates->len && axes->len < MOST_FACE_AXES; i++)
    {
      const RoundAxis *candidate = &g_array_index (candidates, RoundAxis, i);

      if (candidate->weight >= LIKELY_AREA_SHARE * survey->area
          || axis_distance (candidate->axis, survey->shape->centroid) <= CENTRAL_SHARE * side)
        g_array_append_val (axes, candidate->axis);
    }
  for (uint32_t face = 0; face < survey->shape->n_faces; face++)
    if (survey_is (survey, face, CARRIER_SPHERE) && survey_area (survey, face) > survey->area / 2)
      add_axis (axes, (Axis){ survey_carrier (survey, face)->origin, survey->spread.directions[0] },
                SAME_SIZE_SHARE * side);
  for (guint i = 0; i < survey->spread.n_directions; i++)
    if (spreads_evenly (survey, survey->spread.directions[i]))
      add_axis (axes, (Axis){ survey->shape->centroid, survey->spread.directions[i] },
                SAME_SIZE_SHARE * side);
  return axes;
}

static void
measure (Turning *turning)
{
  const Shape *shape = turning->lathe->survey->shape;
  Axis axis = turning->lathe->axis;
  Interval extent = shape_extent (shape, axis.direction);

  turning->length = interval_length (extent);
  turning->middle = vec3_step (axis.origin, axis.direction,
                               (extent.low + extent.high) / 2 - vec3_dot (axis.origin, axis.direction));
  for (uint32_t i = 0; i < shape->n_vertices; i++)
    turning->diameter = MAX (turning->diameter, 2 * axis_distance (axis, shape->vertices[i].position));
}

/* The widest wall of the form that makes up most of the overall section. Adds the faces of all like it. */
static const Wall *
find_overall_wall (const Lathe *lathe, GArray *faces)
{
  double lengths[WALL_OTHER + 1] = { 0 }, widest = 0, total = 0;
  WallForm form = WALL_NONE;
  const Wall *overall = NULL;

  for (guint i = 0; i < lathe->stations->len; i++)
    widest = MAX (widest, lathe_station (lathe, i)->walls[OUTER].radii.high);
  for (guint i = 0; i < lathe->stations->len; i++)
    {
      const Station *station = lathe_station (lathe, i);
      const Wall *wall = &station->walls[OUTER];
      double length =
          interval_length (station->span) * (wall->drilled && wall->form != WALL_ROUND ? SAME_SIZE_SHARE : 1);

      if (wall->radii.high < WIDEST_SHARE * widest)
        continue;
      lengths[wall->form] += length;
      total += length;
      form = lengths[wall->form] > lengths[form] ? wall->form : form;
    }
  if (lengths[WALL_ROUND] >= ROUND_LENGTH_SHARE * total)
    form = WALL_ROUND;
  for (guint i = 0; i < lathe->stations->len; i++)
    {
      const Wall *wall = &lathe_station (lathe, i)->walls[OUTER];

      if (wall->form != form || wall->radii.high < WIDEST_SHARE * widest)
        continue;
      overall = overall == NULL || wall->radii.high > overall->radii.high ? wall : overall;
      for (guint k = 0; k < wall->faces->len; k++)
        if (form != WALL_ROUND || lathe->turned[face_at (wall->faces, k)])
          g_array_append_val (faces, g_array_index (wall->faces, uint32_t, k));
    }
  return overall;
}

static double
share_turned_outside (const Lathe *lathe)
{
  double area = 0;

  for (guint i = 0; i < lathe->stations->len; i++)
    {
      const Station *station = lathe_station (lathe, i);
      const Wall *wall = &station->walls[OUTER];

      if (wall->form == WALL_ROUND)
        area += interval_length (station->span) * 2 * G_PI * wall->radius * wall->round;
    }
  return area / lathe->survey->area;
}

/* The flat of a half round counts for neither. */
static double
share_turned (const Lathe *lathe)
{
  const Survey *survey = lathe->survey;
  double turned = 0, other = 0;

  for (uint32_t face = 0; face < survey->shape->n_faces; face++)
    if (lathe->turned[face])
      turned += survey_area (survey, face);
    else if (survey->faces[face].hole == NO_INDEX
             && fabs (vec3_dot (axis_radial (lathe->axis, survey->faces[face].anchor),
                                survey->faces[face].normal))
                    > CENTRAL_SHARE * survey->box.sides[2])
      other += survey_area (survey, face);
  return turned / (turned + other);
}

static void
judge_section (Turning *turning)
{
  const Wall *wall = find_overall_wall (turning->lathe, turning->faces);
  double outside = share_turned_outside (turning->lathe);

  switch (wall != NULL ? wall->form : WALL_NONE)
    {
    case WALL_ROUND:
    case WALL_TOOTHED:
      turning->turned = true;
      break;
    case WALL_POLYGON:
      turning->form = wall->lobes == 6 ? TURNED_HEXAGON_BAR : TURNED_POLYGON_BAR;
      turning->turned = outside >= SQUARE_TURNED_SHARE
                        || (wall->lobes > 4 && turning->length >= THINNEST_BAR * turning->diameter);
      break;
    case WALL_SEGMENT:
      turning->form = TURNED_SEGMENT;
      turning->turned = share_turned (turning->lathe) >= SEGMENT_TURNED_SHARE;
      break;
    default:
      turning->form =
          wall != NULL && wall->form == WALL_SYMMETRIC ? TURNED_SYMMETRIC_SECTION : TURNED_OTHER_SECTION;
      turning->turned = outside >= SECTION_TURNED_SHARE;
    }
}

static Turning
try_axis (const Survey *survey, Axis axis)
{
  Turning turning = { .faces = face_list_new (), .lathe = lathe_new (survey, axis) };

  measure (&turning);
  judge_section (&turning);
  second_axes_judge (&turning);
  return turning;
}

Turning
turning_find (const Survey *survey, bool insist)
{
  g_autoptr (GArray) axes = list_axes (survey);
  Axis longest = { survey->box.frame.origin, survey->box.frame.x };
  Turning best = { .faces = face_list_new () };

  if (curved_axis_judge (&best, survey))
    {
      best.lathe = lathe_new (survey, longest);
      best.middle = longest.origin;
      return best;
    }
  for (guint i = 0; i < axes->len && !(best.turned && best.form == TURNED_ROUND); i++)
    {
      Turning tried = try_axis (survey, g_array_index (axes, Axis, i));

      if (tried.turned && (!best.turned || tried.form == TURNED_ROUND))
        {
          turning_clear (&best);
          best = tried;
        }
      else
        turning_clear (&tried);
    }
  if (best.turned || !insist)
    return best;
  turning_clear (&best);
  return try_axis (survey, axes->len > 0 ? g_array_index (axes, Axis, 0) : longest);
}

void
turning_clear (Turning *turning)
{
  g_clear_pointer (&turning->faces, g_array_unref);
  g_clear_pointer (&turning->lathe, lathe_free);
}
