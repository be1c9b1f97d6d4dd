#include "core/geometry/direction.h"

#include "core/base/order.h"

void
directions_tally (GArray *tally, Vec3 direction, double weight)
{
  for (guint i = 0; i < tally->len; i++)
    if (directions_within (g_array_index (tally, WeightedDirection, i).direction, direction, ANGLE_EPSILON))
      {
        g_array_index (tally, WeightedDirection, i).weight += weight;
        return;
      }
  g_array_append_vals (tally, &(WeightedDirection){ direction, weight }, 1);
}

int
directions_heavier_first (gconstpointer a, gconstpointer b)
{
  return order_doubles (&((const WeightedDirection *) b)->weight, &((const WeightedDirection *) a)->weight);
}
