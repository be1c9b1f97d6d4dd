#include "core/shape/second-axes.h"

#include "core/shape/holes.h"

/* A second shaft has this share of the area, and of the first one's radius. A smaller one is a peg. */
#define SHAFT_AREA_SHARE 0.03
#define SHAFT_RADIUS_SHARE 0.15

/* Where the overall section is not round, shafts must make this share of the area: a crank does, and a lever
 * with two bosses does not. */
#define ALL_SHAFTS_SHARE 0.35

/* An eccentric bore has this share of the part's radius. */
#define ECCENTRIC_BORE_SHARE 0.3

/* The outside of a bent pipe has this share of the area. */
#define PIPE_AREA_SHARE 0.4

/* A wire's volume, ends and wall agree to this share. */
#define WIRE_SHARE 0.03

static bool
is_shaft (const Survey *survey, uint32_t face)
{
  return survey_is (survey, face, CARRIER_CYLINDER) && !survey_carrier (survey, face)->hollow
         && survey_area (survey, face) >= SHAFT_AREA_SHARE * survey->area
         && face_wrap (survey->shape, face) >= FULL_WRAP;
}

static void
add_eccentric_bore (const Turning *turning, GArray *faces)
{
  const Survey *survey = turning->lathe->survey;
  Axis axis = turning->lathe->axis;

  for (guint i = 0; i < survey->holes->len; i++)
    {
      const Hole *hole = survey_hole (survey, i);

      if (directions_parallel (hole->axis.direction, axis.direction)
          && !turning->lathe->turned[face_at (hole->faces, 0)]
          && axis_distance (axis, hole->axis.origin) < hole->radius.low
          && hole->radius.low >= ECCENTRIC_BORE_SHARE * turning->diameter / 2)
        g_array_append_vals (faces, hole->faces->data, hole->faces->len);
    }
}

void
second_axes_judge (Turning *turning)
{
  const Lathe *lathe = turning->lathe;
  const Survey *survey = lathe->survey;
  g_autoptr (GArray) seconds = face_list_new ();
  bool round = turning->turned && turning->form == TURNED_ROUND, crossing = false;
  double area = 0, radius = 0;

  for (uint32_t face = 0; face < survey->shape->n_faces; face++)
    if (lathe->turned[face] && is_shaft (survey, face))
      {
        area += survey_area (survey, face);
        radius = MAX (radius, survey_carrier (survey, face)->radius);
      }
  for (uint32_t face = 0; face < survey->shape->n_faces && radius > 0; face++)
    if (!lathe->turned[face] && survey_carrier (survey, face)->radius >= SHAFT_RADIUS_SHARE * radius
        && is_shaft (survey, face))
      {
        area += survey_area (survey, face);
        crossing |= !directions_parallel (survey_carrier (survey, face)->axis, lathe->axis.direction);
        g_array_append_val (seconds, face);
      }
  if (round)
    add_eccentric_bore (turning, seconds);
  if (seconds->len == 0 || (!turning->turned && area < ALL_SHAFTS_SHARE * survey->area))
    return;
  turning->turned = true;
  turning->form = crossing ? TURNED_CROSSING_AXES : TURNED_PARALLEL_AXES;
  g_array_unref (turning->faces);
  turning->faces = g_steal_pointer (&seconds);
}

/* The radius of a torus that is a whole tube, but not a whole ring; else 0. */
static double
find_elbow (const Survey *survey)
{
  for (uint32_t face = 0; face < survey->shape->n_faces; face++)
    {
      const Carrier *carrier = survey_carrier (survey, face);

      if (carrier->kind != CARRIER_TORUS || carrier->hollow || carrier->radius <= 0)
        continue;

      double wrap = face_wrap (survey->shape, face);

      if (wrap < 2 * G_PI - SMOOTH_EDGE_ANGLE
          && survey_area (survey, face) > FULL_WRAP * carrier->tube_radius * carrier->radius * wrap)
        return carrier->tube_radius;
    }
  return 0;
}

/* The radius of a spring or another wire swept along a spline, which has two like discs for ends; else 0. */
static double
find_wire (const Survey *survey)
{
  double radius = 0, wall = 0;
  guint n_ends = 0, n_splines = 0;

  for (uint32_t face = 0; face < survey->shape->n_faces; face++)
    {
      double own = survey->faces[face].perimeter / (2 * G_PI);

      n_splines += survey_is (survey, face, CARRIER_FREEFORM);
      if (!survey_is (survey, face, CARRIER_PLANE))
        wall += survey_area (survey, face);
      else if (fabs (survey_area (survey, face) / (G_PI * own * own) - 1) > WIRE_SHARE
               || (n_ends++ > 0 && fabs (own / radius - 1) > WIRE_SHARE))
        return 0;
      else
        radius = own;
    }
  return n_ends == 2 && n_splines > 0 && survey->box.sides[1] > 3 * radius
                 && fabs (wall * radius / 2 / survey->shape->volume - 1) < WIRE_SHARE
             ? radius
             : 0;
}

bool
curved_axis_judge (Turning *turning, const Survey *survey)
{
  double wire = find_wire (survey), radius = wire > 0 ? wire : find_elbow (survey), area = 0;

  for (uint32_t face = 0; face < survey->shape->n_faces && radius > 0; face++)
    {
      const Carrier *carrier = survey_carrier (survey, face);

      if (wire > 0 ? carrier->kind != CARRIER_PLANE
                   : !carrier->hollow
                         && sizes_equal (
                             carrier->kind == CARRIER_TORUS ? carrier->tube_radius : carrier->radius, radius))
        {
          area += survey_area (survey, face);
          g_array_append_val (turning->faces, face);
        }
    }
  if (radius == 0 || area < PIPE_AREA_SHARE * survey->area)
    return false;
  turning->turned = true;
  turning->form = TURNED_CURVED_AXIS;
  turning->diameter = 2 * radius;
  turning->length = area / (2 * G_PI * radius);
  return true;
}
