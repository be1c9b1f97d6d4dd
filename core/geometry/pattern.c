#include "core/geometry/pattern.h"

#include "core/geometry/interval.h"

static bool
equally_spaced (const Vec3 *points, guint count, double *spacing)
{
  Interval nearest = INTERVAL_EMPTY;

  for (guint i = 0; i < count; i++)
    {
      double least = INFINITY;

      for (guint j = 0; j < count; j++)
        if (j != i)
          least = MIN (least, vec3_distance (points[i], points[j]));
      nearest = interval_add (nearest, least);
    }
  *spacing = nearest.low;
  return interval_length (nearest) <= SPACING_SHARE * nearest.high;
}

static bool
symmetric (const Vec3 *points, guint count, double slack)
{
  Vec3 middle = { 0 };

  for (guint i = 0; i < count; i++)
    middle = vec3_step (middle, points[i], 1.0 / count);
  for (guint i = 0; i < count; i++)
    {
      guint j = 0;

      while (j < count && vec3_distance (vec3_lerp (points[i], points[j], 0.5), middle) > slack)
        j++;
      if (j == count)
        return false;
    }
  return true;
}

bool
points_form_pattern (const GArray *points)
{
  const Vec3 *items = (const Vec3 *) points->data;
  double spacing = 0;

  return points->len >= 3
         && (equally_spaced (items, points->len, &spacing)
             || (points->len >= 4 && symmetric (items, points->len, SPACING_SHARE * spacing)));
}
