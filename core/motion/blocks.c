/* Which bonds lie on closed loops together. */
#include "core/motion/clusters.h"

typedef struct
{
  uint32_t node, bond; /* and the bond that led here */
  guint next;          /* the half of a bond to look at next, plus one */
} Visit;

typedef struct
{
  const GArray *bonds;
  guint *heads, *links; /* lists of half bonds for each node; numbered from one */
  guint *order, *low;
  guint clock;
  GArray *path, *open;
  GPtrArray *blocks;
} Walk;

static void
enter (Walk *walk, uint32_t node, uint32_t bond)
{
  walk->order[node] = walk->low[node] = ++walk->clock;
  g_array_append_vals (walk->path, &(Visit){ node, bond, walk->heads[node] }, 1);
}

static void
leave (Walk *walk)
{
  Visit done = g_array_index (walk->path, Visit, walk->path->len - 1);

  g_array_set_size (walk->path, walk->path->len - 1);
  if (walk->path->len == 0)
    return;

  uint32_t parent = g_array_index (walk->path, Visit, walk->path->len - 1).node;
  walk->low[parent] = MIN (walk->low[parent], walk->low[done.node]);
  if (walk->low[done.node] < walk->order[parent])
    return;

  guint first = walk->open->len - 1;
  while (g_array_index (walk->open, guint, first) != done.bond)
    first--;
  g_ptr_array_add (walk->blocks,
                   g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (guint)),
                                        &g_array_index (walk->open, guint, first), walk->open->len - first));
  g_array_set_size (walk->open, first);
}

static void
advance (Walk *walk)
{
  Visit *visit = &g_array_index (walk->path, Visit, walk->path->len - 1);

  if (visit->next == 0)
    {
      leave (walk);
      return;
    }

  guint half = visit->next - 1, bond = half / 2;
  uint32_t other = BOND (walk->bonds, bond)->ends[1 - half % 2];
  visit->next = walk->links[half];
  if (bond == visit->bond || walk->order[other] > walk->order[visit->node])
    return;
  g_array_append_val (walk->open, bond);
  if (walk->order[other] == 0)
    enter (walk, other, bond);
  else
    walk->low[visit->node] = MIN (walk->low[visit->node], walk->order[other]);
}

/* Hopcroft and Tarjan's method, without recursion. */
GPtrArray *
bonds_in_blocks (const GArray *bonds, uint32_t n_parts)
{
  g_autofree guint *numbers = g_new0 (guint, 3 * (gsize) n_parts + 2 * (gsize) bonds->len + 1);
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (Visit));
  g_autoptr (GArray) open = g_array_new (FALSE, FALSE, sizeof (guint));
  Walk walk = { bonds,
                numbers,
                numbers + 3 * (gsize) n_parts,
                numbers + n_parts,
                numbers + 2 * (gsize) n_parts,
                0,
                path,
                open,
                g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref) };

  for (guint half = 0; half < 2 * bonds->len; half++)
    {
      uint32_t node = BOND (bonds, half / 2)->ends[half % 2];
      walk.links[half] = walk.heads[node];
      walk.heads[node] = half + 1;
    }
  for (uint32_t node = 0; node < n_parts; node++)
    {
      if (walk.order[node] == 0)
        enter (&walk, node, NO_INDEX);
      while (path->len > 0)
        advance (&walk);
    }
  return walk.blocks;
}
