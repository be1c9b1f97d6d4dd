#include "core/shape/axis.h"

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

/* Of a cylinder, cone or torus, level with the face's centroid. */
static double
mean_radius (const Face *face)
{
  const Carrier *carrier = &face->carrier;

  if (carrier->kind == CARRIER_CONE)
    return fabs (axis_height (axis_of (carrier), face->centroid)) * tan (carrier->half_angle);
  return fabs (carrier->radius);
}

static bool
is_coaxial (Axis axis, const Face *face)
{
  return directions_parallel (face->carrier.axis, axis.direction)
         && axis_distance (axis, vec3_sub (face->centroid, carrier_radial (&face->carrier, face->centroid)))
                < COAXIAL_SHARE * mean_radius (face) + LENGTH_EPSILON;
}

bool
axis_turns_face (Axis axis, const Shape *shape, uint32_t face)
{
  const Carrier *carrier = &shape->faces[face].carrier;

  switch (carrier->kind)
    {
    case CARRIER_PLANE:
      return directions_parallel (carrier->axis, axis.direction);
    case CARRIER_SPHERE:
      return axis_distance (axis, carrier->origin) < COAXIAL_SHARE * carrier->radius + LENGTH_EPSILON;
    case CARRIER_FREEFORM:
      return spline_is_turned (axis, shape, shape->faces[face].vertices);
    default:
      return is_coaxial (axis, &shape->faces[face]);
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
face_wrap (const Shape *shape, uint32_t face)
{
  return axis_wrap (axis_of (&shape->faces[face].carrier), shape, &face, 1);
}
