/* The outline is filled by a sweep into trapezoids, by the non-zero winding rule. That needs no loops, so
 * holes, islands and a mesh with small flaws all come out right. */
#include "ui/render/cut.h"

typedef struct Side Side;

struct Side
{
  Vec2 low, high;
  int winding;
  double u; /* in the middle of the present slab */

  /* The trapezoid that is growing to its right. */
  const Side *partner;
  double since, until;
};

/* Always from below to above, so that the two triangles at an edge agree to the last bit. */
static Vec2
crossing (Vec3 below, Vec3 above)
{
  Vec3 point = vec3_lerp (below, above, below.z / (below.z - above.z));

  return (Vec2){ point.x, point.y };
}

static void
cut_face (const Shape *shape, const Face *face, const Placement *to_plane, GArray *outline)
{
  for (uint32_t t = face->triangles.first; t < face->triangles.first + face->triangles.count; t++)
    {
      Vec3 corners[3];
      Vec2 ends[2] = { { 0 } };
      bool crosses = false;

      for (int i = 0; i < 3; i++)
        corners[i] = placement_point (to_plane, shape->vertices[shape->triangles[t].vertices[i]].position);
      for (int i = 0; i < 3; i++)
        {
          Vec3 from = corners[i];
          Vec3 to = corners[(i + 1) % 3];

          if ((from.z > 0) == (to.z > 0))
            continue;
          ends[to.z > 0] = to.z > 0 ? crossing (from, to) : crossing (to, from);
          crosses = true;
        }
      if (crosses && (ends[0].u != ends[1].u || ends[0].v != ends[1].v))
        g_array_append_vals (outline, ends, 2);
    }
}

static Vec2
side_at (const Side *side, double v)
{
  return (Vec2){
    side->low.u + (side->high.u - side->low.u) * (v - side->low.v) / (side->high.v - side->low.v), v
  };
}

static void
finish_trapezoid (const Side *left, GArray *filling)
{
  if (left->partner == NULL)
    return;

  const Vec2 corners[] = { side_at (left, left->since),          side_at (left->partner, left->since),
                           side_at (left->partner, left->until), side_at (left, left->since),
                           side_at (left->partner, left->until), side_at (left, left->until) };
  g_array_append_vals (filling, corners, G_N_ELEMENTS (corners));
}

/* Drops the sides that have ended, and sorts the rest, which are nearly in order. Returns whether they close.
 */
static bool
enter_slab (GPtrArray *active, double low, double high)
{
  Side **sides = (Side **) active->pdata;
  int count = 0;
  int winding = 0;

  for (guint i = 0; i < active->len; i++)
    {
      Side *side = sides[i];
      int place = count;

      if (side->high.v <= low)
        continue;
      side->u = side_at (side, (low + high) / 2).u;
      for (; place > 0 && sides[place - 1]->u > side->u; place--)
        sides[place] = sides[place - 1];
      sides[place] = side;
      winding += side->winding;
      count++;
    }
  g_ptr_array_set_size (active, count);
  return winding == 0;
}

static void
fill_slab (const GPtrArray *active, double low, double high, GArray *filling)
{
  for (guint i = 0; i < active->len; i++)
    {
      Side *left = active->pdata[i];

      for (int winding = left->winding; winding != 0;)
        winding += ((const Side *) active->pdata[++i])->winding;
      if (left->partner != active->pdata[i] || left->until != low)
        {
          finish_trapezoid (left, filling);
          left->partner = active->pdata[i];
          left->since = low;
        }
      left->until = high;
    }
}

static int
compare_heights (gconstpointer first, gconstpointer second)
{
  double a = ((const Vec2 *) first)->v;
  double b = ((const Vec2 *) second)->v;

  return (a > b) - (a < b);
}

static void
fill_outline (GArray *outline, GArray *filling)
{
  g_autoptr (GArray) sides = g_array_new (FALSE, FALSE, sizeof (Side));
  g_autoptr (GArray) stops = g_array_copy (outline);
  g_autoptr (GPtrArray) active = g_ptr_array_new ();
  guint next = 0;

  for (guint i = 0; i < outline->len; i += 2)
    {
      const Vec2 *ends = &g_array_index (outline, Vec2, i);
      bool rises = ends[1].v > ends[0].v;

      if (ends[0].v != ends[1].v)
        g_array_append_vals (sides, &(Side){ ends[!rises], ends[rises], rises ? 1 : -1 }, 1);
    }
  g_array_sort (sides, compare_heights);
  g_array_sort (stops, compare_heights);

  for (guint i = 1; i < stops->len; i++)
    {
      double low = g_array_index (stops, Vec2, i - 1).v;
      double high = g_array_index (stops, Vec2, i).v;

      while (next < sides->len && g_array_index (sides, Side, next).low.v <= low)
        g_ptr_array_add (active, &g_array_index (sides, Side, next++));
      if (high > low && enter_slab (active, low, high))
        fill_slab (active, low, high, filling);
    }
  for (guint i = 0; i < sides->len; i++)
    finish_trapezoid (&g_array_index (sides, Side, i), filling);
}

void
shape_cut (const Shape *shape, const Placement *frame, GArray *outline, GArray *filling)
{
  Placement to_plane = placement_inverse (frame);

  g_array_set_size (outline, 0);
  g_array_set_size (filling, 0);
  for (uint32_t i = 0; i < shape->n_faces; i++)
    {
      Box box = shape->faces[i].box;

      if (fabs (vec3_dot (vec3_sub (box_centre (box), frame->origin), frame->z))
          <= box_reach (box, frame->z) + 1e-3)
        cut_face (shape, &shape->faces[i], &to_plane, outline);
    }
  if (shape->volume > 0)
    fill_outline (outline, filling);
}
