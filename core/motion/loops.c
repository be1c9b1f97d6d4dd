/* What closed loops leave free: the null space of all their constraints together. */
#include "core/motion/clusters.h"

#include <lapacke.h>

/* Singular values below this are zero. Rows are units and lengths are in the block's size, so it stands for
 * an axis that is off by a five-hundredth of that. */
#define LOOP_RANK_EPSILON 2e-3

/* Two clusters are one if no motion of unit size moves them apart by more than this. */
#define RELATIVE_MOTION_EPSILON 5e-3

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

static ScrewScale
scale_of_block (const GArray *bonds, const GArray *block)
{
  ScrewScale scale = { { 0, 0, 0 }, 0 };

  for (guint i = 0; i < block->len; i++)
    scale.centre = vec3_lerp (
        scale.centre, BOND (bonds, g_array_index (block, guint, i))->mobility.scale.centre, 1.0 / (i + 1));
  for (guint i = 0; i < block->len; i++)
    {
      ScrewScale own = BOND (bonds, g_array_index (block, guint, i))->mobility.scale;
      scale.size = fmax (scale.size, fmax (vec3_distance (own.centre, scale.centre), own.size));
    }
  return scale;
}

/* Adds the square of one constraint to the normal matrix. Cluster 0 is fixed, and has no columns. */
static void
add_constraint (double *matrix, gsize size, const gsize nodes[2], Screw wrench, ScrewScale scale)
{
  Vec3 moment = vec3_scale (screw_moment_at (wrench, scale.centre), 1 / scale.size);
  double length = hypot (vec3_length (moment), vec3_length (wrench.direction)), row[6];

  for (int i = 0; i < 6; i++)
    row[i] = vec3_at (i < 3 ? moment : wrench.direction, i % 3) / length;
  for (int a = 0; a < 12; a++)
    for (int b = 0; b < 12; b++)
      if (nodes[a / 6] > 0 && nodes[b / 6] > 0)
        matrix[(6 * (nodes[a / 6] - 1) + a % 6) * size + 6 * (nodes[b / 6] - 1) + b % 6] +=
            (a / 6 == b / 6 ? 1 : -1) * row[a % 6] * row[b % 6];
}

/* `motions` has one motion of all the clusters in each row. */
static bool
move_as_one (const double *motions, gsize size, guint count, gsize a, gsize b)
{
  double apart = 0;

  for (gsize i = 0; i < 6 * (gsize) count; i++)
    {
      const double *motion = motions + i / 6 * size + i % 6;
      double difference = (a > 0 ? motion[6 * (a - 1)] : 0) - (b > 0 ? motion[6 * (b - 1)] : 0);
      apart += difference * difference;
    }
  return sqrt (apart) < RELATIVE_MOTION_EPSILON;
}

static gsize
number_of (GHashTable *numbers, GArray *nodes, uint32_t node)
{
  if (!g_hash_table_contains (numbers, GUINT_TO_POINTER (node)))
    {
      g_hash_table_insert (numbers, GUINT_TO_POINTER (node), GUINT_TO_POINTER (nodes->len));
      g_array_append_val (nodes, node);
    }
  return GPOINTER_TO_UINT (g_hash_table_lookup (numbers, GUINT_TO_POINTER (node)));
}

bool
block_solve (const GArray *bonds, const GArray *block, guint *freedoms, GArray *rigid)
{
  g_autoptr (GHashTable) numbers = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) nodes = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  g_autofree gsize *ends = g_new0 (gsize, 2 * (gsize) block->len);
  gsize n_constraints = 0;

  for (guint i = 0; i < 2 * block->len; i++)
    {
      const Bond *bond = BOND (bonds, g_array_index (block, guint, i / 2));
      ends[i] = number_of (numbers, nodes, bond->ends[i % 2]);
      n_constraints += i % 2 * bond->mobility.wrench.count;
    }

  /* Grübler's count, which is exact without loops. */
  gsize size = 6 * (gsize) (nodes->len - 1);
  *freedoms = (guint) (size - MIN (n_constraints, size));
  if (block->len == 1 || nodes->len > MOST_LINKS_IN_LOOPS)
    return block->len == 1;

  ScrewScale scale = scale_of_block (bonds, block);
  g_autofree double *matrix = g_new0 (double, size *size);
  g_autofree double *squares = g_new0 (double, size);
  for (gsize i = 0; i < block->len; i++)
    {
      const Screws *wrench = &BOND (bonds, g_array_index (block, guint, i))->mobility.wrench;
      for (uint32_t row = 0; row < wrench->count; row++)
        add_constraint (matrix, size, ends + 2 * i, wrench->rows[row], scale);
    }
  if (LAPACKE_dsyevd (LAPACK_COL_MAJOR, 'V', 'U', (lapack_int) size, matrix, (lapack_int) size, squares) != 0)
    return false;

  *freedoms = 0;
  while (*freedoms < size && squares[*freedoms] < LOOP_RANK_EPSILON * LOOP_RANK_EPSILON)
    ++*freedoms;
  for (gsize i = 0; i < block->len; i++)
    if (move_as_one (matrix, size, *freedoms, ends[2 * i], ends[2 * i + 1]))
      g_array_append_vals (rigid, BOND (bonds, g_array_index (block, guint, i))->ends, 2);
  return true;
}
