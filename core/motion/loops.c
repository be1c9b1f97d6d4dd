/* What closed loops leave free: the null space of all their constraints together. */
#include "core/motion/clusters.h"

#include <lapacke.h>

/* Singular values below this are zero. Rows are units and lengths are in the block's size, so it stands for
 * an axis that is off by a five-hundredth of that. */
#define LOOP_RANK_EPSILON 2e-3

/* Two clusters are one if no motion of unit size moves them apart by more than this. */
#define RELATIVE_MOTION_EPSILON 5e-3

/* Accelerations are found for this many mixtures of the free motions. */
#define N_MIXTURES 8

/* A motion has six numbers for each cluster but the first, which is fixed: its turning, then its sliding. */
typedef struct
{
  double weights[6];
  gsize nodes[2];
  int pin_side; /* as in ClusterJoint */
  Vec3 pin;
} Constraint;

typedef struct
{
  GArray *constraints;
  gsize size;      /* of a motion */
  double *motions; /* a basis: the free ones, then the others */
  double *squares; /* of how much each strains the constraints */
  guint n_free;
} System;

static ScrewScale
scale_of_block (const GArray *joints, const GArray *block)
{
  ScrewScale scale = { { 0, 0, 0 }, 0 };

  for (guint i = 0; i < block->len; i++)
    scale.centre = vec3_lerp (scale.centre,
                              CLUSTER_JOINT (joints, g_array_index (block, guint, i))->mobility.scale.centre,
                              1.0 / (i + 1));
  for (guint i = 0; i < block->len; i++)
    {
      ScrewScale own = CLUSTER_JOINT (joints, g_array_index (block, guint, i))->mobility.scale;
      scale.size = fmax (scale.size, fmax (vec3_distance (own.centre, scale.centre), own.size));
    }
  return scale;
}

static Constraint
constraint_of (const ClusterJoint *joint, uint32_t row, const gsize nodes[2], ScrewScale scale)
{
  Screw wrench = joint->mobility.wrench.rows[row];
  Vec3 moment = vec3_scale (screw_moment_at (wrench, scale.centre), 1 / scale.size);
  double length = hypot (vec3_length (moment), vec3_length (wrench.direction));
  Constraint constraint = { .nodes = { nodes[0], nodes[1] },
                            .pin_side = joint->pin_side,
                            .pin = vec3_scale (vec3_sub (joint->mobility.scale.centre, scale.centre),
                                               1 / scale.size) };

  for (int i = 0; i < 3; i++)
    {
      constraint.weights[i] = vec3_at (moment, i) / length;
      constraint.weights[3 + i] = vec3_at (wrench.direction, i) / length;
    }
  return constraint;
}

static void
add_products (double *matrix, gsize size, const double weights[6], gsize row_node, gsize column_node,
              double sign)
{
  if (row_node == 0 || column_node == 0)
    return;

  double *corner = matrix + 6 * (row_node - 1) * size + 6 * (column_node - 1);
  for (gsize row = 0; row < 6; row++)
    for (gsize column = 0; column < 6; column++)
      corner[row * size + column] += sign * weights[row] * weights[column];
}

/* Adds the square of one constraint to the normal matrix. */
static void
add_square (double *matrix, gsize size, const Constraint *constraint)
{
  for (int a = 0; a < 2; a++)
    for (int b = 0; b < 2; b++)
      add_products (matrix, size, constraint->weights, constraint->nodes[a], constraint->nodes[b],
                    a == b ? 1 : -1);
}

static Screw
twist_of (const double *motion, gsize node)
{
  if (node == 0)
    return (Screw){ 0 };

  const double *own = motion + 6 * (node - 1);
  return (Screw){ .direction = vec3 (own[0], own[1], own[2]), .moment = vec3 (own[3], own[4], own[5]) };
}

static void
add_scaled (double *sum, const double *motion, gsize size, double factor)
{
  for (gsize i = 0; i < size; i++)
    sum[i] += factor * motion[i];
}

/* A constraint travels with its clusters, so it asks for a relative acceleration: the Lie bracket of their
 * twists, and more where it also travels along a slot. Adds that to the right side of the normal equations.
 */
static void
add_drift (double *loads, const double *motion, const Constraint *constraint)
{
  Screw a = twist_of (motion, constraint->nodes[0]), b = twist_of (motion, constraint->nodes[1]);
  Vec3 turn = vec3_sub (a.direction, b.direction);
  Vec3 travel = screw_moment_at ((Screw){ turn, vec3_sub (a.moment, b.moment) }, constraint->pin);
  Vec3 turning = vec3_cross (b.direction, a.direction);
  Vec3 sliding = vec3_step (vec3_sub (vec3_cross (b.direction, a.moment), vec3_cross (a.direction, b.moment)),
                            vec3_cross (travel, turn), constraint->pin_side);
  const double *weights = constraint->weights;
  double drift = vec3_dot (vec3 (weights[0], weights[1], weights[2]), turning)
                 + vec3_dot (vec3 (weights[3], weights[4], weights[5]), sliding);

  if (constraint->nodes[0] > 0)
    add_scaled (loads + 6 * (constraint->nodes[0] - 1), weights, 6, drift);
  if (constraint->nodes[1] > 0)
    add_scaled (loads + 6 * (constraint->nodes[1] - 1), weights, 6, -drift);
}

/* One row for each mixture: how the clusters must accelerate to keep the loops closed. */
static double *
find_accelerations (const System *system)
{
  gsize size = system->size;
  double *accelerations = g_new0 (double, N_MIXTURES *size);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gsize mixture = 0; mixture < N_MIXTURES; mixture++)
    {
      g_autofree double *motion = g_new0 (double, size);
      g_autofree double *loads = g_new0 (double, size);

      for (gsize i = 0; i < system->n_free; i++)
        add_scaled (motion, system->motions + i * size, size, g_rand_double_range (random, -1, 1));
      for (guint i = 0; i < system->constraints->len; i++)
        add_drift (loads, motion, &g_array_index (system->constraints, Constraint, i));
      for (gsize i = system->n_free; i < size; i++)
        {
          const double *strained = system->motions + i * size;
          double load = 0;

          for (gsize k = 0; k < size; k++)
            load += strained[k] * loads[k];
          add_scaled (accelerations + mixture * size, strained, size, load / system->squares[i]);
        }
    }
  return accelerations;
}

/* `motions` has one motion of all the clusters in each row. */
static bool
move_as_one (const double *motions, gsize size, guint count, gsize a, gsize b)
{
  double apart = 0;

  for (gsize i = 0; i < count; i++)
    {
      Screw first = twist_of (motions + i * size, a), second = twist_of (motions + i * size, b);
      Vec3 turning = vec3_sub (first.direction, second.direction),
           sliding = vec3_sub (first.moment, second.moment);

      apart += vec3_dot (turning, turning) + vec3_dot (sliding, sliding);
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

static void
sort_resting_joints (const System *system, const GArray *joints, const GArray *block, const gsize *ends,
                     GArray *rigid, GArray *pausing)
{
  g_autofree bool *rests = g_new (bool, block->len);
  guint n_resting = 0;

  for (gsize i = 0; i < block->len; i++)
    {
      rests[i] = move_as_one (system->motions, system->size, system->n_free, ends[2 * i], ends[2 * i + 1]);
      n_resting += rests[i];
    }
  if (n_resting == 0)
    return;

  bool all_rest = n_resting == block->len;
  g_autofree double *accelerations = all_rest ? NULL : find_accelerations (system);
  for (gsize i = 0; i < block->len; i++)
    {
      const ClusterJoint *joint = CLUSTER_JOINT (joints, g_array_index (block, guint, i));

      if (!rests[i])
        continue;
      if (all_rest || move_as_one (accelerations, system->size, N_MIXTURES, ends[2 * i], ends[2 * i + 1]))
        g_array_append_vals (rigid, joint->ends, 2);
      else
        g_array_append_vals (pausing, joint, 1);
    }
}

bool
block_solve (const GArray *joints, const GArray *block, guint *freedoms, GArray *rigid, GArray *pausing)
{
  g_autoptr (GHashTable) numbers = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) nodes = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  g_autofree gsize *ends = g_new0 (gsize, 2 * (gsize) block->len);
  gsize n_constraints = 0;

  for (gsize i = 0; i < block->len; i++)
    {
      const ClusterJoint *joint = CLUSTER_JOINT (joints, g_array_index (block, guint, i));

      ends[2 * i] = number_of (numbers, nodes, joint->ends[0]);
      ends[2 * i + 1] = number_of (numbers, nodes, joint->ends[1]);
      n_constraints += joint->mobility.wrench.count;
    }

  /* Grübler's count, which is exact without loops. */
  gsize size = 6 * (gsize) (nodes->len - 1);
  *freedoms = (guint) (size - MIN (n_constraints, size));
  if (block->len == 1 || nodes->len > MOST_LINKS_IN_LOOPS)
    return block->len == 1;

  ScrewScale scale = scale_of_block (joints, block);
  g_autoptr (GArray) constraints = g_array_new (FALSE, FALSE, sizeof (Constraint));
  g_autofree double *matrix = g_new0 (double, size *size);
  g_autofree double *squares = g_new0 (double, size);
  for (gsize i = 0; i < block->len; i++)
    {
      const ClusterJoint *joint = CLUSTER_JOINT (joints, g_array_index (block, guint, i));
      for (uint32_t row = 0; row < joint->mobility.wrench.count; row++)
        {
          Constraint constraint = constraint_of (joint, row, ends + 2 * i, scale);

          add_square (matrix, size, &constraint);
          g_array_append_val (constraints, constraint);
        }
    }
  if (LAPACKE_dsyevd (LAPACK_COL_MAJOR, 'V', 'U', (lapack_int) size, matrix, (lapack_int) size, squares) != 0)
    return false;

  *freedoms = 0;
  while (*freedoms < size && squares[*freedoms] < LOOP_RANK_EPSILON * LOOP_RANK_EPSILON)
    ++*freedoms;
  sort_resting_joints (&(System){ constraints, size, matrix, squares, *freedoms }, joints, block, ends, rigid,
                       pausing);
  return true;
}
