#include "core/opitz/axis.h"

/* An axis may miss another by this share of the face's size. */
#define COAXIAL_SHARE 2e-3

/* A spline that was turned has normals within this sine of the planes through its axis. */
#define MERIDIAN_SINE 5e-3

Reach
axis_reach (Axis axis, const Shape *shape, uint32_t face)
{
  Range vertices = shape->faces[face].vertices;
  Reach reach = { INTERVAL_EMPTY, INTERVAL_EMPTY };

  for (uint32_t i = vertices.first; i < vertices.first + vertices.count; i++)
    {
      reach.height = interval_add (reach.height, axis_height (axis, shape->vertices[i].position));
      reach.radius = interval_add (reach.radius, axis_distance (axis, shape->vertices[i].position));
    }
  return reach;
}

static bool
spline_is_turned (Axis axis, const Shape *shape, Range vertices)
{
  double twist = 0, spread = 0;

  for (uint32_t i = vertices.first; i < vertices.first + vertices.count; i++)
    {
      Vec3 motion = vec3_cross (axis.direction, axis_radial (axis, shape->vertices[i].position));

      twist += fabs (vec3_dot (motion, vertex_normal (&shape->vertices[i])));
      spread += vec3_length (motion);
    }
  return twist < MERIDIAN_SINE * spread;
}

bool
axis_turns_face (Axis axis, const Survey *survey, uint32_t face)
{
  const Carrier *carrier = survey_carrier (survey, face);
  Vec3 anchor = survey->faces[face].anchor;
  double slack = COAXIAL_SHARE * axis_distance (axis, anchor) + LENGTH_EPSILON;

  switch (carrier->kind)
    {
    case CARRIER_PLANE:
      return directions_parallel (carrier->axis, axis.direction);
    case CARRIER_SPHERE:
      return axis_distance (axis, carrier->origin) < COAXIAL_SHARE * carrier->radius + LENGTH_EPSILON;
    case CARRIER_FREEFORM:
      return spline_is_turned (axis, survey->shape, survey->shape->faces[face].vertices);
    default:
      return directions_parallel (carrier->axis, axis.direction)
             && axis_distance (axis, vec3_sub (anchor, carrier_radial (carrier, anchor))) < slack;
    }
}

double
axis_wrap (Axis axis, const Shape *shape, const uint32_t *faces, guint count)
{
  g_autoptr (GArray) arcs = g_array_new (FALSE, FALSE, sizeof (Interval));
  Vec3 u = vec3_perpendicular (axis.direction), v = vec3_cross (axis.direction, u);

  for (guint f = 0; f < count; f++)
    {
      Range triangles = shape->faces[faces[f]].triangles;

      for (uint32_t i = triangles.first; i < triangles.first + triangles.count; i++)
        {
          Interval arc = INTERVAL_EMPTY;

          for (int k = 0; k < 3; k++)
            {
              Vec3 radial = axis_radial (axis, shape->vertices[shape->triangles[i].vertices[k]].position);
              double angle = atan2 (vec3_dot (radial, v), vec3_dot (radial, u));

              arc = interval_add (arc, k == 0 ? angle : arc.low + remainder (angle - arc.low, 2 * G_PI));
            }
          intervals_add_arc (arcs, arc);
        }
    }
  return intervals_merge (arcs, ANGLE_EPSILON);
}

double
face_wrap (const Survey *survey, uint32_t face)
{
  return axis_wrap (axis_of (survey_carrier (survey, face)), survey->shape, &face, 1);
}
