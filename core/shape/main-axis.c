#include "core/shape/main-axis.h"

#define BORE_WEIGHT 0.02

/* An axis speaks for its shape if its faces have this share of the area, as the stem of a lever has, or if it
 * passes the centroid within this share of the shape's radius about it, as the bore of a nut does. */
#define LEADING_AREA_SHARE 0.15
#define CENTRAL_SHARE 0.1

static int
heavier_first (gconstpointer a, gconstpointer b)
{
  double first = ((const RoundAxis *) a)->weight, second = ((const RoundAxis *) b)->weight;

  return (first < second) - (first > second);
}

static void
clear_round_axis (gpointer data)
{
  g_array_unref (((RoundAxis *) data)->faces);
}

static RoundAxis *
find_or_add_axis (GArray *axes, const Shape *shape, uint32_t face)
{
  const Carrier *carrier = &shape->faces[face].carrier;
  Vec3 foot = vec3_sub (shape->centroid, carrier_radial (carrier, shape->centroid));

  for (guint i = 0; i < axes->len; i++)
    if (axis_turns_face (g_array_index (axes, RoundAxis, i).axis, shape, face))
      return &g_array_index (axes, RoundAxis, i);
  g_array_append_vals (axes, &(RoundAxis){ { foot, carrier->axis }, face_list_new () }, 1);
  return &g_array_index (axes, RoundAxis, axes->len - 1);
}

GArray *
shape_round_axes (const Shape *shape)
{
  GArray *axes = g_array_new (FALSE, FALSE, sizeof (RoundAxis));

  g_array_set_clear_func (axes, clear_round_axis);
  for (uint32_t i = 0; i < shape->n_faces; i++)
    if (carrier_has_axis (&shape->faces[i].carrier))
      {
        const Face *face = &shape->faces[i];
        RoundAxis *round = find_or_add_axis (axes, shape, i);

        g_array_append_val (round->faces, i);
        round->area += face->area;
        round->weight += face->area * (face->carrier.hollow ? BORE_WEIGHT : 1);
      }
  g_array_sort (axes, heavier_first);
  return axes;
}

static bool
is_central (const Shape *shape, Axis axis)
{
  double least_radius = axis_distance (axis, shape->centroid) / CENTRAL_SHARE;

  /* This spares most holes of a large plate the search. */
  if (least_radius > box_diagonal (shape->box))
    return false;
  for (uint32_t i = 0; i < shape->n_vertices; i++)
    if (axis_distance (axis, shape->vertices[i].position) >= least_radius)
      return true;
  return false;
}

/* Faces that go all the way round come before those that do not, so that the axis of a T-nut is its bore's,
 * and not that of its rounded back. */
bool
shape_main_axis (const Shape *shape, Axis *axis)
{
  g_autoptr (GArray) axes = shape_round_axes (shape);
  const RoundAxis *best = NULL;
  double area = shape_area (shape);

  for (guint i = 0; i < axes->len; i++)
    {
      const RoundAxis *round = &g_array_index (axes, RoundAxis, i);

      if (round->area < LEADING_AREA_SHARE * area && !is_central (shape, round->axis))
        continue;
      if (axis_wrap (round->axis, shape, (const uint32_t *) round->faces->data, round->faces->len)
          >= FULL_WRAP)
        {
          best = round;
          break;
        }
      if (best == NULL)
        best = round;
    }
  if (best != NULL)
    *axis = best->axis;
  return best != NULL;
}
