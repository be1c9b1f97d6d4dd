#include "core/contact/shape-pair.h"

#include "core/base/parallel.h"

#define FACES_PER_BATCH 16

static PlacedFace
side_face (const ShapePair *pair, int side, uint32_t face)
{
  Placement identity = placement_identity ();
  return placed_face (pair->shapes[side], face, side == 0 ? &identity : &pair->placement);
}

static const Carrier *
own_carrier (const ShapePair *pair, const Mating *mating, int side)
{
  return &pair->shapes[side]->faces[mating->contact.faces[side].face].carrier;
}

static Interval
height_of (const Mating *mating, Vec3 axis)
{
  Interval height = INTERVAL_EMPTY;

  for (guint i = 0; i < mating->samples->len; i++)
    height = interval_add (height, vec3_dot (g_array_index (mating->samples, Vec3, i), axis));
  return height;
}

static bool
share_axis (const Carrier *a, const Carrier *b, double tolerance)
{
  return directions_parallel (a->axis, b->axis)
         && gap_closes (vec3_length (carrier_radial (a, b->origin)), tolerance);
}

/* Two stretches of one shaft in one hole, as when the hole is slit. */
static bool
side_by_side (const ShapePair *pair, const Mating *a, const Mating *b)
{
  const Carrier *first = own_carrier (pair, a, 0), *second = own_carrier (pair, b, 0);

  return a->arcs->len > 0 && b->arcs->len > 0 && first->kind == second->kind
         && first->hollow == second->hollow && share_axis (first, second, TRIM_MARGIN)
         && fabs (carrier_distance (first, carrier_project (second, b->contact.point))) < TRIM_MARGIN
         && fabs (a->contact.gap - b->contact.gap) < TRIM_MARGIN
         && interval_overlap (height_of (a, first->axis), height_of (b, first->axis)) > TRIM_MARGIN;
}

static double
wrap_of_group (const ShapePair *pair, const GArray *matings, guint leader)
{
  const Carrier *carrier = own_carrier (pair, &g_array_index (matings, Mating, leader), 0);
  Placement frame = placement_from_axes (carrier->origin, carrier->axis, vec3 (1, 0, 0));
  g_autoptr (GArray) covered = g_array_new (FALSE, FALSE, sizeof (Interval));

  for (guint i = leader; i < matings->len; i++)
    {
      const Mating *mating = &g_array_index (matings, Mating, i);
      for (guint k = 0; mating->contact.leader == leader && k < mating->arcs->len; k++)
        {
          Arc arc = g_array_index (mating->arcs, Arc, k);
          double middle = atan2 (vec3_dot (arc.middle, frame.y), vec3_dot (arc.middle, frame.x));
          intervals_add_arc (covered, (Interval){ middle - arc.width / 2, middle + arc.width / 2 });
        }
    }
  return intervals_merge (covered, ANGLE_EPSILON);
}

static void
group_coaxial (const ShapePair *pair, GArray *matings)
{
  Mating *items = (Mating *) matings->data;

  for (guint i = 0; i < matings->len; i++)
    {
      items[i].contact.leader = i;
      for (guint k = 0; items[i].arcs->len > 0 && k < i && items[i].contact.leader == i; k++)
        if (side_by_side (pair, &items[k], &items[i]))
          items[i].contact.leader = items[k].contact.leader;
    }
  for (guint i = 0; i < matings->len; i++)
    if (items[i].arcs->len > 0)
      items[i].contact.wrap = items[i].contact.leader == i ? wrap_of_group (pair, matings, i)
                                                           : items[items[i].contact.leader].contact.wrap;
}

/* With one thin tube inside another, the outer's outside and the inner's bore look like an interference fit.
 */
static bool
shaft_is_tube_around_hole (const ShapePair *pair, const Mating *mating, double tolerance)
{
  int side = own_carrier (pair, mating, 0)->hollow ? 1 : 0;
  PlacedFace shaft = side_face (pair, side, mating->contact.faces[side].face);
  double hole_radius = own_carrier (pair, mating, 1 - side)->radius;
  Interval height = height_of (mating, shaft.carrier.axis);

  for (uint32_t i = 0; i < shaft.shape->n_faces; i++)
    {
      const Carrier *bore = &shaft.shape->faces[i].carrier;
      if (bore->kind != CARRIER_CYLINDER || !bore->hollow || bore->radius < hole_radius - GAP_SLACK
          || bore->radius > shaft.carrier.radius || !share_axis (&shaft.face->carrier, bore, tolerance))
        continue;

      PlacedFace placed = side_face (pair, side, i);
      if (interval_overlap (height, placed_face_extent (&placed, shaft.carrier.axis))
          > interval_length (height) / 2)
        return true;
    }
  return false;
}

static bool
drop_false_fits (const ShapePair *pair, GArray *matings, double tolerance)
{
  guint before = matings->len;

  for (guint i = before; i-- > 0;)
    {
      const Mating *mating = &g_array_index (matings, Mating, i);
      if (mating->contact.fit != FIT_TOUCHING
          && (mating->contact.wrap < LOOSE_FIT_LEAST_WRAP
              || (mating->contact.fit == FIT_INTERFERENCE
                  && shaft_is_tube_around_hole (pair, mating, tolerance))))
        g_array_remove_index (matings, i);
    }
  return matings->len < before;
}

static int
compare_faces (gconstpointer a, gconstpointer b)
{
  const FaceRef *left = ((const Mating *) a)->contact.faces, *right = ((const Mating *) b)->contact.faces;
  int side = left[0].face == right[0].face;

  return (left[side].face > right[side].face) - (left[side].face < right[side].face);
}

/* A loose shaft may be further from its hole than the tolerance. */
static double
reach_of (const Face *face, double tolerance)
{
  double loose = face->carrier.kind == CARRIER_CYLINDER ? face->carrier.radius * LOOSE_FIT_SHARE : 0;
  return MAX (tolerance, loose) + GAP_SLACK;
}

typedef struct
{
  const ShapePair *pair;
  double tolerance;
  Placement inverse;
  GArray **matings; /* for each batch of the second shape's faces */
} Solving;

static void
mate_batch (guint batch, gpointer data)
{
  const Solving *solving = data;
  const ShapePair *pair = solving->pair;
  GArray *matings = solving->matings[batch] = g_array_new (FALSE, FALSE, sizeof (Mating));
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  g_auto (Mating) mating = mating_empty ();

  for (uint32_t j = batch * FACES_PER_BATCH;
       j < MIN ((batch + 1) * FACES_PER_BATCH, pair->shapes[1]->n_faces); j++)
    {
      const Face *face = &pair->shapes[1]->faces[j];
      Box box = box_grow (face->box, reach_of (face, solving->tolerance));

      box_tree_query (pair->faces, placement_box (&pair->placement, box), near);
      if (near->len == 0)
        continue;

      PlacedFace b = side_face (pair, 1, j);
      for (guint k = 0; k < near->len; k++)
        {
          PlacedFace a = side_face (pair, 0, g_array_index (near, uint32_t, k));
          if (!box_overlaps (box, placement_box (&solving->inverse, a.face->box))
              || !faces_mate (&a, &b, solving->tolerance, &mating))
            continue;
          mating.contact.faces[0].face = a.index;
          mating.contact.faces[1].face = b.index;
          g_array_append_val (matings, mating);
          mating = mating_empty ();
        }
    }
}

GArray *
shape_pair_solve (const ShapePair *pair, double tolerance, GCancellable *cancellable)
{
  GArray *matings = g_array_new (FALSE, FALSE, sizeof (Mating));
  guint n_batches = pair->shapes[1]->n_faces / FACES_PER_BATCH + 1;
  g_autofree GArray **batches = g_new0 (GArray *, n_batches);

  g_array_set_clear_func (matings, (GDestroyNotify) mating_clear);
  parallel_for (n_batches, mate_batch,
                &(Solving){ pair, tolerance, placement_inverse (&pair->placement), batches }, cancellable);
  for (guint i = 0; i < n_batches; i++)
    if (batches[i] != NULL)
      {
        g_array_append_vals (matings, batches[i]->data, batches[i]->len);
        g_array_unref (batches[i]);
      }
  g_array_sort (matings, compare_faces);
  group_coaxial (pair, matings);
  if (drop_false_fits (pair, matings, tolerance))
    group_coaxial (pair, matings);
  return matings;
}
