#include "core/geometry/polygon.h"

/* Twice the signed area of a triangle. */
static double
turn (Vec2 a, Vec2 b, Vec2 c)
{
  return (b.u - a.u) * (c.v - a.v) - (b.v - a.v) * (c.u - a.u);
}

double
polygon_area (const Polygon *polygon)
{
  double twice = 0;

  for (int i = 2; i < polygon->count; i++)
    twice += turn (polygon->corners[0], polygon->corners[i - 1], polygon->corners[i]);
  return twice / 2;
}

Vec2
polygon_centroid (const Polygon *polygon)
{
  const Vec2 *corners = polygon->corners;
  Vec2 sum = { 0, 0 };
  double total = 0;

  for (int i = 2; i < polygon->count; i++)
    {
      double weight = turn (corners[0], corners[i - 1], corners[i]);
      sum.u += weight * (corners[0].u + corners[i - 1].u + corners[i].u);
      sum.v += weight * (corners[0].v + corners[i - 1].v + corners[i].v);
      total += 3 * weight;
    }
  return total == 0 ? corners[0] : (Vec2){ sum.u / total, sum.v / total };
}

static void
add_corner (Polygon *polygon, Vec2 corner)
{
  if (polygon->count < POLYGON_MOST_CORNERS)
    polygon->corners[polygon->count++] = corner;
}

/* Sutherland and Hodgman's method. */
Polygon
polygon_clip (const Polygon *subject, const Polygon *window)
{
  double sense = polygon_area (window) > 0 ? 1 : -1;
  Polygon kept = *subject;

  for (int side = 0; side < window->count && kept.count > 0; side++)
    {
      Vec2 from = window->corners[side], to = window->corners[(side + 1) % window->count];
      Polygon before = kept;
      Vec2 previous = before.corners[before.count - 1];
      double previous_depth = sense * turn (from, to, previous);

      kept.count = 0;
      for (int i = 0; i < before.count; i++)
        {
          Vec2 corner = before.corners[i];
          double depth = sense * turn (from, to, corner);
          if ((depth >= 0) != (previous_depth >= 0))
            {
              double t = previous_depth / (previous_depth - depth);
              add_corner (&kept, (Vec2){ previous.u + t * (corner.u - previous.u),
                                         previous.v + t * (corner.v - previous.v) });
            }
          if (depth >= 0)
            add_corner (&kept, corner);
          previous = corner;
          previous_depth = depth;
        }
    }
  return kept;
}
