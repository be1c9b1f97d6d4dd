/* A helical surface slides along itself under a screw motion, so that at every point its normal is square to
 * the motion. The screw's pitch is fitted to the normals by least squares (Pottmann and Randrup). */
#include "core/shape/threads.h"

#include "core/geometry/triangle.h"

/* The tangent of the lead angle. Below is a ring; above (35 degrees) are a helical gear and a drill. */
#define LEAST_LEAD 0.005
#define MOST_LEAD 0.7

/* The screw must explain all but this share of the normals' lean. Splines only approximate a helix. */
#define UNEXPLAINED_SHARE 0.35

/* A flank faces along the axis by at least this cosine; crests and roots do not. */
#define FLANK_COSINE 0.3

/* Two flanks, of three quarters of a turn each. */
#define LEAST_WINDING (3 * G_PI)

/* Fastening threads have flanks at 27.5 or 30 degrees, and motion threads at 15 or less. */
#define STEEPEST_FASTENING_FLANK 0.38

/* Rings stand for a thread if there are four, with flanks at 25 to 35 degrees. */
#define LEAST_RING_FLANKS 8
#define RING_FLANK_SLACK 0.09

double
thread_winding (Axis axis, const Shape *shape, uint32_t face)
{
  Range triangles = shape->faces[face].triangles;
  double round_round = 0, round_along = 0, along_along = 0, total = 0;

  if (shape->faces[face].carrier.kind != CARRIER_FREEFORM)
    return 0;
  for (uint32_t i = triangles.first; i < triangles.first + triangles.count; i++)
    {
      Vec3 corners[3];

      triangle_corners (shape, i, corners);

      double weight = triangle_area (corners);

      for (int k = 0; k < 3; k++)
        {
          Vec3 normal = vertex_normal (&shape->vertices[shape->triangles[i].vertices[k]]);
          double round = vec3_dot (normal, vec3_cross (axis.direction, axis_radial (axis, corners[k])));
          double along = vec3_dot (normal, axis.direction);

          round_round += weight * round * round;
          round_along += weight * round * along;
          along_along += weight * along * along;
          total += weight;
        }
    }
  if (along_along <= FLANK_COSINE * FLANK_COSINE * total)
    return 0;

  Reach reach = axis_reach (axis, shape, face);
  double rise = fabs (round_along / along_along), lead = rise / reach.radius.high;
  double unexplained = round_round - round_along * round_along / along_along;

  if (lead < LEAST_LEAD || lead > MOST_LEAD
      || unexplained > UNEXPLAINED_SHARE * UNEXPLAINED_SHARE * round_round)
    return 0;
  return MAX (axis_wrap (axis, shape, &face, 1),
              (interval_length (reach.height) - interval_length (reach.radius)) / rise);
}

static void
add_rings (Axis axis, const Survey *survey, GArray *faces)
{
  g_autoptr (GArray) cones = face_list_new ();
  g_autoptr (GArray) radii = g_array_new (FALSE, FALSE, sizeof (Interval));

  for (uint32_t face = 0; face < survey->shape->n_faces; face++)
    if (survey_is (survey, face, CARRIER_CONE)
        && fabs (survey_carrier (survey, face)->half_angle - G_PI / 3) < RING_FLANK_SLACK
        && axis_turns_face (axis, survey->shape, face) && face_wrap (survey->shape, face) >= FULL_WRAP)
      {
        Interval radius = axis_reach (axis, survey->shape, face).radius;

        g_array_append_val (cones, face);
        g_array_append_val (radii, radius);
      }
  for (guint i = 0; i < cones->len; i++)
    {
      guint alike = 0;

      for (guint j = 0; j < cones->len; j++)
        alike +=
            sizes_equal (g_array_index (radii, Interval, i).low, g_array_index (radii, Interval, j).low)
            && sizes_equal (g_array_index (radii, Interval, i).high, g_array_index (radii, Interval, j).high);
      if (alike >= LEAST_RING_FLANKS)
        g_array_append_val (faces, g_array_index (cones, uint32_t, i));
    }
}

GArray *
threads_find (Axis axis, const Survey *survey)
{
  GArray *faces = face_list_new ();
  double total = 0;

  for (uint32_t face = 0; face < survey->shape->n_faces; face++)
    {
      double winding = thread_winding (axis, survey->shape, face);

      if (winding > 0)
        g_array_append_val (faces, face);
      total += winding;
    }
  if (total < LEAST_WINDING)
    g_array_set_size (faces, 0);
  add_rings (axis, survey, faces);
  return faces;
}

bool
thread_is_for_motion (Axis axis, const Survey *survey, const GArray *faces)
{
  double steep_area = 0, area = 0;

  for (guint i = 0; i < faces->len; i++)
    {
      const FaceSurvey *flank = &survey->faces[face_at (faces, i)];
      double outwards = vec3_dot (flank->normal, vec3_normalize (axis_radial (axis, flank->anchor)));

      area += survey_area (survey, face_at (faces, i));
      if (atan2 (fabs (outwards), fabs (vec3_dot (flank->normal, axis.direction))) < STEEPEST_FASTENING_FLANK)
        steep_area += survey_area (survey, face_at (faces, i));
    }
  return steep_area > area / 2;
}
