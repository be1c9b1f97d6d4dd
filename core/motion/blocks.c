/* Which joints lie on closed loops together. */
#include "core/motion/clusters.h"

typedef struct
{
  uint32_t node, joint; /* and the joint that led here */
  const GSList *rest;   /* the joints that are still to be looked at */
} Visit;

typedef struct
{
  const GArray *joints;
  GSList **of_node; /* its joints (guint) */
  guint *order;     /* when each node was reached, from 1 */
  guint *low;       /* the earliest node that it, or one below it, has a joint with */
  guint clock;
  GArray *path, *open;
  GPtrArray *blocks;
} Walk;

static void
enter (Walk *walk, uint32_t node, uint32_t joint)
{
  walk->order[node] = walk->low[node] = ++walk->clock;
  g_array_append_vals (walk->path, &(Visit){ node, joint, walk->of_node[node] }, 1);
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
  while (g_array_index (walk->open, guint, first) != done.joint)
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

  if (visit->rest == NULL)
    {
      leave (walk);
      return;
    }

  guint joint = GPOINTER_TO_UINT (visit->rest->data);
  const uint32_t *ends = CLUSTER_JOINT (walk->joints, joint)->ends;
  uint32_t other = ends[0] == visit->node ? ends[1] : ends[0];

  visit->rest = visit->rest->next;
  if (joint == visit->joint || walk->order[other] > walk->order[visit->node])
    return;
  g_array_append_val (walk->open, joint);
  if (walk->order[other] == 0)
    enter (walk, other, joint);
  else
    walk->low[visit->node] = MIN (walk->low[visit->node], walk->order[other]);
}

/* Hopcroft and Tarjan's method, without recursion. */
GPtrArray *
joints_in_blocks (const GArray *joints, uint32_t n_parts)
{
  g_autofree GSList **of_node = g_new0 (GSList *, n_parts);
  g_autofree guint *order = g_new0 (guint, n_parts), *low = g_new0 (guint, n_parts);
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (Visit));
  g_autoptr (GArray) open = g_array_new (FALSE, FALSE, sizeof (guint));
  Walk walk = { joints, of_node, order, low,
                0,      path,    open,  g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref) };

  for (guint i = 0; i < joints->len; i++)
    for (int side = 0; side < 2; side++)
      {
        uint32_t node = CLUSTER_JOINT (joints, i)->ends[side];

        of_node[node] = g_slist_prepend (of_node[node], GUINT_TO_POINTER (i));
      }
  for (uint32_t node = 0; node < n_parts; node++)
    {
      if (walk.order[node] == 0)
        enter (&walk, node, NO_INDEX);
      while (path->len > 0)
        advance (&walk);
      g_slist_free (of_node[node]);
    }
  return walk.blocks;
}
