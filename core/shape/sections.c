#include "core/shape/sections.h"

#include "core/base/order.h"
#include "core/shape/axis.h"

/* Shorter stretches than this share of the length join their neighbours, and more of them do until no more
 * than so many are left. */
#define SHORTEST_STRETCH_SHARE 5e-4
#define MOST_SECTIONS 128

/* Off the middle, where a symmetric part has the tips and tangents that make a section ambiguous. */
#define CUT_AT 0.4871

static void
clear_section (gpointer data)
{
  g_array_unref (((CrossSection *) data)->pieces);
}

static void
lay_out_stretches (GArray *sections, const double *ends, guint count, double shortest)
{
  double low = ends[0];

  g_array_set_size (sections, 0);
  for (guint i = 1; i < count; i++)
    if (ends[i] - low > shortest)
      {
        CrossSection section = { { low, ends[i] },
                                 low + CUT_AT * (ends[i] - low),
                                 g_array_new (FALSE, FALSE, sizeof (SectionPiece)) };

        g_array_append_val (sections, section);
        low = ends[i];
      }
}

static GArray *
find_stretches (const Shape *shape, Axis axis)
{
  g_autoptr (GArray) heights = g_array_new (FALSE, FALSE, sizeof (double));
  GArray *sections = g_array_new (FALSE, FALSE, sizeof (CrossSection));

  g_array_set_clear_func (sections, clear_section);
  for (uint32_t face = 0; face < shape->n_faces; face++)
    if (shape->faces[face].vertices.count > 0)
      {
        Interval height = axis_reach (axis, shape, face).height;

        g_array_append_vals (heights, (double[]){ height.low, height.high }, 2);
      }
  if (heights->len == 0)
    return sections;
  g_array_sort (heights, order_doubles);

  const double *ends = (const double *) heights->data;
  double shortest = SHORTEST_STRETCH_SHARE * (ends[heights->len - 1] - ends[0]);

  do
    {
      lay_out_stretches (sections, ends, heights->len, shortest);
      shortest *= 2;
    }
  while (sections->len > MOST_SECTIONS);
  return sections;
}

/* Seen from outside the corners run anticlockwise, so the piece leads from the side that falls through the
 * section to the side that rises. */
static void
cut_triangle (CrossSection *section, const Vec3 corners[3], uint32_t face)
{
  SectionPiece piece = { .face = face };

  for (int i = 0; i < 3; i++)
    {
      Vec3 from = corners[i], to = corners[(i + 1) % 3];

      if ((from.z > section->height) != (to.z > section->height))
        {
          Vec3 point = vec3_lerp (from, to, (section->height - from.z) / (to.z - from.z));

          if (from.z > to.z)
            piece.from = (Vec2){ point.x, point.y };
          else
            piece.to = (Vec2){ point.x, point.y };
        }
    }
  g_array_append_val (section->pieces, piece);
}

GArray *
sections_cut (const Shape *shape, const Placement *frame)
{
  GArray *sections = find_stretches (shape, (Axis){ frame->origin, frame->z });
  Placement into = placement_inverse (frame);

  for (const Triangle *triangle = shape->triangles; triangle < shape->triangles + shape->n_triangles;
       triangle++)
    {
      Interval height = INTERVAL_EMPTY;
      Vec3 corners[3];

      for (int i = 0; i < 3; i++)
        {
          corners[i] = placement_point (&into, shape->vertices[triangle->vertices[i]].position);
          height = interval_add (height, corners[i].z);
        }
      for (guint i = 0; i < sections->len && g_array_index (sections, CrossSection, i).height < height.high;
           i++)
        if (g_array_index (sections, CrossSection, i).height >= height.low)
          cut_triangle (&g_array_index (sections, CrossSection, i), corners,
                        shape->vertices[triangle->vertices[0]].face);
    }
  return sections;
}
