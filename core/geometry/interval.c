#include "core/geometry/interval.h"

static int
compare_lows (gconstpointer a, gconstpointer b)
{
  double left = ((const Interval *) a)->low, right = ((const Interval *) b)->low;
  return (left > right) - (left < right);
}

double
intervals_merge (GArray *intervals, double slack)
{
  Interval *items = (Interval *) intervals->data;
  guint kept = 0;
  double total = 0;

  g_array_sort (intervals, compare_lows);
  for (guint i = 0; i < intervals->len; i++)
    if (kept > 0 && items[i].low <= items[kept - 1].high + slack)
      items[kept - 1].high = MAX (items[kept - 1].high, items[i].high);
    else
      items[kept++] = items[i];
  for (guint i = 0; i < kept; i++)
    total += interval_length (items[i]);
  g_array_set_size (intervals, kept);
  return total;
}

void
intervals_add_arc (GArray *intervals, Interval arc)
{
  double shift = 2 * M_PI * floor (arc.low / (2 * M_PI));
  Interval first = { arc.low - shift, MIN (arc.high - shift, 2 * M_PI) };
  Interval rest = { 0, arc.high - shift - 2 * M_PI };

  g_array_append_val (intervals, first);
  if (rest.high > 0)
    g_array_append_val (intervals, rest);
}
