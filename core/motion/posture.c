/* Inverse kinematics by damped least squares, in short steps so that a linkage stays on its branch. */
#include "core/motion/posture.h"

#include "core/motion/chain.h"

#include <lapacke.h>
#include <string.h>

/* More coordinates than this, tied together by loops, could not be solved between two frames, and do not
 * move. */
#define MOST_UNKNOWNS 150
#define MOST_JOINTS 2000

/* In the mechanism's size, which is also the radius at which a turn is weighed against a slide. */
#define LONGEST_STEP 0.12
#define CLOSED_ENOUGH 1e-9

#define MOST_STEPS 80
#define MOST_CORRECTIONS 12
#define LOOP_WEIGHT 300

/* The work of one move, in multiplications. */
#define MOST_EFFORT 4e7

struct Posture
{
  Chain chain;
  double size;
};

typedef struct
{
  uint32_t link; /* NO_INDEX if nothing is pulled */
  Vec3 grip, target, sight;
} Pull;

/* The part of the mechanism that one move concerns. */
typedef struct
{
  Posture *posture;
  GArray *unknowns; /* guint: coordinates */
  GArray *joints;   /* guint: the joint of each */
  GArray *loops;    /* guint: closing joints */
  GPtrArray *signs; /* for each loop, how each joint takes part in it */
  int *pull_signs;
  Pull pull;
  guint held; /* a coordinate that the solver may not change, or NO_INDEX */
  double effort;
} Move;

#define UNKNOWN(move, i) (&(move)->posture->chain.coordinates[g_array_index ((move)->unknowns, guint, i)])

static void
move_clear (Move *move)
{
  g_array_unref (move->unknowns);
  g_array_unref (move->joints);
  g_array_unref (move->loops);
  g_ptr_array_unref (move->signs);
  g_free (move->pull_signs);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Move, move_clear)

static int *
signs_of_loop (const Chain *chain, guint closing)
{
  const KinematicJoint *joint = MECHANISM_JOINT (chain->mechanism, closing);
  int *signs = g_new0 (int, chain->mechanism->joints->len);

  signs[closing] = 1;
  chain_mark_path (chain, joint->links[0], 1, signs);
  chain_mark_path (chain, joint->links[1], -1, signs);
  return signs;
}

/* Takes in every loop that shares a joint with those concerned so far. */
static void
add_loops (Move *move, bool *concerned)
{
  const Chain *chain = &move->posture->chain;
  guint count = chain->mechanism->joints->len;
  g_autofree bool *taken = g_new0 (bool, count + 1);

  for (guint before = G_MAXUINT; before != move->loops->len && move->loops->len <= MOST_UNKNOWNS;)
    {
      before = move->loops->len;
      for (guint i = 0; i < count; i++)
        {
          g_autofree int *signs = MECHANISM_JOINT (chain->mechanism, i)->closes_loop && !taken[i]
                                      ? signs_of_loop (chain, i)
                                      : NULL;
          for (guint k = 0; signs != NULL && !taken[i] && k < count; k++)
            taken[i] = signs[k] != 0 && concerned[k];
          if (signs == NULL || !taken[i])
            continue;
          for (guint k = 0; k < count; k++)
            concerned[k] = concerned[k] || signs[k] != 0;
          g_array_append_val (move->loops, i);
          g_ptr_array_add (move->signs, g_steal_pointer (&signs));
        }
    }
}

static Move
move_new (Posture *posture, uint32_t driven, Pull pull)
{
  const Chain *chain = &posture->chain;
  guint count = chain->mechanism->joints->len;
  g_autofree bool *concerned = g_new0 (bool, count + 1);
  Move move = { posture,
                g_array_new (FALSE, FALSE, sizeof (guint)),
                g_array_new (FALSE, FALSE, sizeof (guint)),
                g_array_new (FALSE, FALSE, sizeof (guint)),
                g_ptr_array_new_with_free_func (g_free),
                g_new0 (int, count + 1),
                pull,
                NO_INDEX };

  if (count > MOST_JOINTS)
    return move;
  if (pull.link != NO_INDEX)
    chain_mark_path (chain, pull.link, 1, move.pull_signs);
  for (guint i = 0; i < count; i++)
    concerned[i] = i == driven || move.pull_signs[i] != 0;
  add_loops (&move, concerned);
  for (guint i = 0; i < count; i++)
    for (guint k = chain->first[i]; concerned[i] && k < chain->first[i + 1]; k++)
      {
        g_array_append_val (move.unknowns, k);
        g_array_append_val (move.joints, i);
      }
  if (move.unknowns->len > MOST_UNKNOWNS)
    g_array_set_size (move.unknowns, 0);
  return move;
}

/* The change of a coordinate that moves things by about a millimetre. */
static double
unit_of (const Posture *posture, const Coordinate *coordinate)
{
  return coordinate->freedom.kind == FREEDOM_SLIDE ? 1 : 1 / posture->size;
}

/* How far a loop is from closed: a turn times the size, and a shift of the joint's centre. */
static Screw
gap_of_loop (const Move *move, guint index, Vec3 *centre)
{
  const Chain *chain = &move->posture->chain;
  guint closing = g_array_index (move->loops, guint, index);
  const KinematicJoint *joint = MECHANISM_JOINT (chain->mechanism, closing);
  const Placement *end = &chain->ends[closing], *link = &chain->motions[joint->links[1]];
  Vec3 turn = vec3_add (vec3_add (vec3_cross (link->x, end->x), vec3_cross (link->y, end->y)),
                        vec3_cross (link->z, end->z));

  *centre = placement_point (end, joint->mobility.scale.centre);
  return (Screw){ vec3_scale (turn, move->posture->size / 2),
                  vec3_sub (*centre, placement_point (link, joint->mobility.scale.centre)) };
}

static double
largest_gap (const Move *move)
{
  double largest = 0;

  for (guint i = 0; i < move->loops->len; i++)
    {
      Vec3 centre;
      Screw gap = gap_of_loop (move, i, &centre);
      largest = fmax (largest, vec3_length (gap.direction) + vec3_length (gap.moment));
    }
  return largest;
}

static Vec3
gripped_point (const Move *move)
{
  return placement_point (&move->posture->chain.motions[move->pull.link], move->pull.grip);
}

static Vec3
pull_error (const Move *move)
{
  return vec3_reject (vec3_sub (gripped_point (move), move->pull.target), move->pull.sight);
}

/* The normal equations, with the right side as one more column. */
typedef struct
{
  gsize count;
  double matrix[MOST_UNKNOWNS * (MOST_UNKNOWNS + 1)];
} Equations;

static void
add_rows (Move *move, Equations *equations, const Vec3 *columns, Vec3 error, double weight)
{
  gsize count = equations->count;

  for (gsize i = 0; i < count; i++)
    if (vec3_dot (columns[i], columns[i]) > 0)
      {
        for (gsize k = 0; k <= i; k++)
          equations->matrix[i * count + k] += weight * weight * vec3_dot (columns[i], columns[k]);
        equations->matrix[count * count + i] -= weight * weight * vec3_dot (columns[i], error);
        move->effort += 3.0 * (double) i;
      }
}

static void
set_up (Move *move, Equations *equations, const bool *frozen, bool pulls)
{
  Vec3 turns[MOST_UNKNOWNS] = { 0 }, shifts[MOST_UNKNOWNS] = { 0 };
  gsize count = equations->count = move->unknowns->len;

  memset (equations->matrix, 0, count * (count + 1) * sizeof (double));
  for (guint loop = 0; loop < move->loops->len + pulls; loop++)
    {
      bool is_pull = loop == move->loops->len;
      const int *signs = is_pull ? move->pull_signs : move->signs->pdata[loop];
      Vec3 centre = is_pull ? gripped_point (move) : vec3 (0, 0, 0);
      Screw gap = is_pull ? screw_free (pull_error (move)) : gap_of_loop (move, loop, &centre);

      for (gsize i = 0; i < count; i++)
        {
          const Coordinate *coordinate = UNKNOWN (move, i);
          double factor =
              frozen[i] ? 0
                        : signs[g_array_index (move->joints, guint, i)] * unit_of (move->posture, coordinate);
          turns[i] = vec3_scale (coordinate->twist.direction, factor * move->posture->size);
          shifts[i] = vec3_scale (screw_moment_at (coordinate->twist, centre), factor);
          shifts[i] = is_pull ? vec3_reject (shifts[i], move->pull.sight) : shifts[i];
        }
      add_rows (move, equations, shifts, gap.moment, is_pull ? 1 : LOOP_WEIGHT);
      if (!is_pull)
        add_rows (move, equations, turns, gap.direction, LOOP_WEIGHT);
    }
  for (gsize i = 0; i < count; i++)
    equations->matrix[i * count + i] += pulls ? 1e-3 : 1e-2;
}

/* One step towards closed loops, and towards the pull if asked, of at most `longest`. What would pass a limit
 * stays at it. */
static void
take_step (Move *move, bool pulls, double longest)
{
  g_autofree Equations *equations = g_new (Equations, 1);
  lapack_int count = (lapack_int) move->unknowns->len;
  double *change = equations->matrix + (gsize) count * count, largest = 0;
  bool frozen[MOST_UNKNOWNS] = { false };

  for (bool again = true; again;)
    {
      for (lapack_int i = 0; i < count; i++)
        frozen[i] = frozen[i] || g_array_index (move->unknowns, guint, i) == move->held;
      set_up (move, equations, frozen, pulls);
      move->effort += pow (count, 3) / 6;
      if (LAPACKE_dposv (LAPACK_COL_MAJOR, 'U', count, 1, equations->matrix, count, change, count) != 0)
        return;
      again = false;
      for (lapack_int i = 0; i < count; i++)
        if (!frozen[i]
            && (change[i] < 0 ? UNKNOWN (move, i)->value <= UNKNOWN (move, i)->range.low
                              : change[i] > 0 && UNKNOWN (move, i)->value >= UNKNOWN (move, i)->range.high))
          frozen[i] = again = true;
    }
  for (lapack_int i = 0; i < count; i++)
    largest = fmax (largest, fabs (change[i]));
  for (lapack_int i = 0; i < count && largest > 0; i++)
    {
      Coordinate *coordinate = UNKNOWN (move, i);
      double value =
          coordinate->value + change[i] * fmin (1, longest / largest) * unit_of (move->posture, coordinate);
      coordinate->value = CLAMP (value, coordinate->range.low, coordinate->range.high);
    }
  chain_update (&move->posture->chain);
}

/* Axes that count as parallel need not be so exactly, so a loop is closed once it stops closing within the
 * tolerance. */
static bool
close_loops (Move *move)
{
  double gap = largest_gap (move), before = INFINITY;

  for (int i = 0; i < MOST_CORRECTIONS && gap > CLOSED_ENOUGH * move->posture->size && gap < 0.9 * before;
       i++)
    {
      take_step (move, false, 2 * LONGEST_STEP * move->posture->size);
      before = gap;
      gap = largest_gap (move);
    }
  return gap <= fmax (move->posture->chain.mechanism->contacts->tolerance / 2, 1e-4 * move->posture->size);
}

static void
save_values (const Move *move, double *values)
{
  for (guint i = 0; i < move->unknowns->len; i++)
    values[i] = UNKNOWN (move, i)->value;
}

static void
restore_values (Move *move, const double *values)
{
  for (guint i = 0; i < move->unknowns->len; i++)
    UNKNOWN (move, i)->value = values[i];
  chain_update (&move->posture->chain);
}

double
posture_drive (Posture *posture, guint joint, guint row, double value)
{
  g_auto (Move) move = move_new (posture, joint, (Pull){ NO_INDEX });
  Coordinate *driven = &posture->chain.coordinates[posture->chain.first[joint] + row];
  double goal = CLAMP (value, driven->range.low, driven->range.high), saved[MOST_UNKNOWNS] = { 0 };
  double longest = move.loops->len > 0 ? LONGEST_STEP * posture->size * unit_of (posture, driven) : INFINITY,
         stride = longest;

  move.held = posture->chain.first[joint] + row;
  for (int i = 0; i < MOST_STEPS && move.unknowns->len > 0 && driven->value != goal
                  && move.effort < MOST_EFFORT && stride >= longest / 256;
       i++)
    {
      save_values (&move, saved);
      driven->value = CLAMP (goal, driven->value - stride, driven->value + stride);
      chain_update (&posture->chain);
      if (close_loops (&move))
        continue;
      restore_values (&move, saved);
      stride /= 2;
    }
  return driven->value;
}

void
posture_drag (Posture *posture, uint32_t link, Vec3 grip, Vec3 target, Vec3 sight)
{
  g_auto (Move) move = move_new (posture, NO_INDEX, (Pull){ link, grip, target, vec3_normalize (sight) });
  double stride = LONGEST_STEP * posture->size, saved[MOST_UNKNOWNS] = { 0 };

  for (int i = 0;
       i < MOST_STEPS && move.unknowns->len > 0 && move.effort < MOST_EFFORT && stride > 1e-5 * posture->size;
       i++)
    {
      double before = vec3_length (pull_error (&move));

      save_values (&move, saved);
      take_step (&move, true, stride);
      if (close_loops (&move) && vec3_length (pull_error (&move)) < before - CLOSED_ENOUGH * posture->size)
        continue;
      restore_values (&move, saved);
      stride /= 4;
    }
}

/* About the distance between neighbouring joints. */
static double
size_of (const Mechanism *mechanism)
{
  Box box = box_empty ();
  double size = 1;

  for (guint i = 0; i < mechanism->joints->len; i++)
    {
      box = box_add_point (box, MECHANISM_JOINT (mechanism, i)->mobility.scale.centre);
      size = fmax (size, MECHANISM_JOINT (mechanism, i)->mobility.scale.size);
    }
  return fmax (size, box_diagonal (box) / 3);
}

Posture *
posture_new (const Mechanism *mechanism, GArray *travel)
{
  Posture *posture = g_new (Posture, 1);

  *posture = (Posture){ chain_new (mechanism, travel), size_of (mechanism) };
  return posture;
}

void
posture_free (Posture *posture)
{
  chain_clear (&posture->chain);
  g_free (posture);
}

void
posture_reset (Posture *posture)
{
  for (guint i = 0; i < posture->chain.first[posture->chain.mechanism->joints->len]; i++)
    posture->chain.coordinates[i].value = 0;
  chain_update (&posture->chain);
}

double
posture_coordinate (const Posture *posture, guint joint, guint row)
{
  return posture->chain.coordinates[posture->chain.first[joint] + row].value;
}

Placement
posture_motion (const Posture *posture, uint32_t link)
{
  return posture->chain.motions[link];
}
