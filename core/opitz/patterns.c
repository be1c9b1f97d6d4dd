#include "core/opitz/patterns.h"

#include "core/geometry/pattern.h"

static bool
same_drill (const Hole *a, const Hole *b)
{
  return sizes_equal (a->radius.low, b->radius.low);
}

static bool
on_one_circle (const Hole *a, const Hole *b, Axis axis)
{
  double radius = axis_distance (axis, a->axis.origin);
  bool axial = directions_parallel (a->axis.direction, axis.direction);

  return fabs (axis_distance (axis, b->axis.origin) - radius) <= SPACING_SHARE * MAX (radius, a->radius.low)
         && (axial ? directions_parallel (b->axis.direction, axis.direction)
                   : fabs (axis_height (axis, a->axis.origin) - axis_height (axis, b->axis.origin))
                         <= SPACING_SHARE * a->radius.low);
}

/* Parallel holes are compared where they cross one plane. */
static GArray *
list_places (const Hole *hole, const GPtrArray *holes)
{
  GArray *places = g_array_new (FALSE, FALSE, sizeof (Vec3));

  for (guint i = 0; i < holes->len; i++)
    {
      const Hole *other = holes->pdata[i];
      Vec3 place = vec3_reject (other->axis.origin, hole->axis.direction);

      if (same_drill (hole, other) && directions_parallel (hole->axis.direction, other->axis.direction))
        g_array_append_val (places, place);
    }
  return places;
}

bool
hole_is_in_pattern (const Hole *hole, const GPtrArray *holes, const Axis *axis)
{
  guint on_circle = 0;

  for (guint i = 0; axis != NULL && i < holes->len; i++)
    on_circle += same_drill (hole, holes->pdata[i]) && on_one_circle (hole, holes->pdata[i], *axis);
  if (on_circle >= 3)
    return true;

  g_autoptr (GArray) places = list_places (hole, holes);

  return points_form_pattern (places);
}

/* A sieve has thousands of like holes, for which one answer serves. */
static void
read_patterns (Reading *reading, const GPtrArray *holes, const Axis *axis)
{
  g_autofree bool *in_pattern = g_new0 (bool, holes->len);

  for (guint i = 0; i < holes->len; i++)
    {
      const Hole *hole = holes->pdata[i];
      guint like = 0;

      while (
          like < i
          && !(same_drill (hole, holes->pdata[like])
               && (axis != NULL ? on_one_circle (hole, holes->pdata[like], *axis)
                                : directions_parallel (hole->axis.direction,
                                                       ((const Hole *) holes->pdata[like])->axis.direction))))
        like++;
      in_pattern[i] = like < i ? in_pattern[like] : hole_is_in_pattern (hole, holes, axis);
      if (in_pattern[i])
        evidence_add_all (&reading->evidence, HOLE_PATTERN, hole->faces);
    }
}

void
patterns_read (Reading *reading, const GPtrArray *holes, const Axis *axis)
{
  g_autoptr (GPtrArray) counted = g_ptr_array_new ();
  Evidence *evidence = &reading->evidence;
  bool mixed = false;

  for (guint i = 0; i < holes->len; i++)
    {
      const Hole *hole = holes->pdata[i];

      reading_claim (reading, hole->faces);
      if (!reading_counts (reading, OPITZ_HOLES, 2 * hole->radius.low))
        continue;
      g_ptr_array_add (counted, holes->pdata[i]);
      evidence_add_all (evidence, HOLES, hole->faces);
      if (axis == NULL)
        mixed |=
            !directions_parallel (hole->axis.direction, ((const Hole *) counted->pdata[0])->axis.direction);
      else if (directions_parallel (hole->axis.direction, axis->direction))
        evidence_add_all (evidence, AXIAL_HOLES, hole->faces);
      else if (directions_square (hole->axis.direction, axis->direction))
        evidence_add_all (evidence, RADIAL_HOLES, hole->faces);
      else
        mixed = true;
    }
  if (mixed || (evidence_shows (evidence, AXIAL_HOLES) && evidence_shows (evidence, RADIAL_HOLES)))
    evidence_add_all (evidence, MIXED_HOLES, evidence->faces[HOLES]);
  read_patterns (reading, counted, axis);
}
