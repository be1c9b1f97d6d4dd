#include "core/motion/clusters.h"

#include "core/twist/contact-screws.h"

typedef struct
{
  const Contacts *contacts;
  const GArray *connections;
  DisjointSets *parts;
  GArray *apart; /* guint: the connections whose parts must stay in different clusters */
} Merger;

static bool
merge (const Merger *merger, uint32_t a, uint32_t b)
{
  uint32_t low = MIN (disjoint_sets_first (merger->parts, a), disjoint_sets_first (merger->parts, b)),
           high = MAX (disjoint_sets_first (merger->parts, a), disjoint_sets_first (merger->parts, b));

  for (guint i = 0; low != high && i < merger->apart->len; i++)
    {
      const uint32_t *parts =
          CONNECTION (merger->connections, g_array_index (merger->apart, guint, i))->parts;
      uint32_t first = disjoint_sets_first (merger->parts, parts[0]),
               second = disjoint_sets_first (merger->parts, parts[1]);
      if (MIN (first, second) == low && MAX (first, second) == high)
        return false;
    }
  return disjoint_sets_merge (merger->parts, a, b);
}

/* The surest first, so that where the user keeps two parts apart, it is a guess that gives way. */
static void
merge_held (const Merger *merger)
{
  static const Hold order[] = { HOLD_LOCKED, HOLD_COMPONENT, HOLD_NONE, HOLD_INTERFERENCE, HOLD_FASTENER };

  for (guint round = 0; round < G_N_ELEMENTS (order); round++)
    for (guint i = 0; i < merger->connections->len; i++)
      {
        const Connection *connection = CONNECTION (merger->connections, i);
        if (connection->hold == order[round]
            && (connection->hold != HOLD_NONE
                || (connection->contacts->len > 0 && connection->mobility.twist.count == 0)))
          merge (merger, connection->parts[0], connection->parts[1]);
      }
}

static void
joint_clear (gpointer joint)
{
  g_array_unref (((ClusterJoint *) joint)->connections);
}

static int
tighter_first (gconstpointer a, gconstpointer b, gpointer connections)
{
  const Connection *left = CONNECTION ((GArray *) connections, *(const guint *) a),
                   *right = CONNECTION ((GArray *) connections, *(const guint *) b);

  if (left->is_chosen != right->is_chosen)
    return left->is_chosen ? -1 : 1;
  return (int) left->mobility.twist.count - (int) right->mobility.twist.count;
}

static void
finish_joint (const Merger *merger, ClusterJoint *joint)
{
  g_array_sort_with_data (joint->connections, tighter_first, (gpointer) merger->connections);

  const Connection *first = CONNECTION (merger->connections, g_array_index (joint->connections, guint, 0));
  joint->mobility = first->mobility;
  if (joint->connections->len == 1 || first->is_chosen)
    return;

  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  for (guint i = 0; i < joint->connections->len; i++)
    {
      const GArray *own =
          CONNECTION (merger->connections, g_array_index (joint->connections, guint, i))->contacts;
      g_array_append_vals (all, own->data, own->len);
    }
  joint->mobility = contacts_mobility (merger->contacts, (const uint32_t *) all->data, all->len, NULL);
}

static int
find_pin_side (const Merger *merger, const ClusterJoint *joint)
{
  for (guint i = 0; i < joint->connections->len; i++)
    for (int side = 0; side < 2; side++)
      {
        const Connection *connection =
            CONNECTION (merger->connections, g_array_index (joint->connections, guint, i));

        if (!connection_has_pin_in_slot (merger->contacts, connection, connection->parts[side]))
          continue;

        JointType type = joint_kind_of (&joint->mobility).type;
        if (type != JOINT_PIN_SLOT && type != JOINT_OTHER)
          return 0;
        return disjoint_sets_first (merger->parts, connection->parts[side]) == joint->ends[0] ? 1 : -1;
      }
  return 0;
}

static GArray *
list_joints (const Merger *merger)
{
  GArray *joints = g_array_new (FALSE, FALSE, sizeof (ClusterJoint));
  g_autofree gint64 *keys = g_new0 (gint64, merger->connections->len + 1);
  g_autoptr (GHashTable) known = g_hash_table_new (g_int64_hash, g_int64_equal);

  g_array_set_clear_func (joints, joint_clear);
  for (guint i = 0; i < merger->connections->len; i++)
    {
      const Connection *connection = CONNECTION (merger->connections, i);
      uint32_t a = disjoint_sets_first (merger->parts, connection->parts[0]),
               b = disjoint_sets_first (merger->parts, connection->parts[1]);
      if (a == b || (connection->contacts->len == 0 && !connection->is_chosen))
        continue;

      keys[i] = (gint64) MIN (a, b) * merger->contacts->model->n_parts + MAX (a, b);
      guint number = GPOINTER_TO_UINT (g_hash_table_lookup (known, &keys[i]));
      if (number == 0)
        {
          g_array_append_vals (
              joints,
              &(ClusterJoint){ { MIN (a, b), MAX (a, b) }, g_array_new (FALSE, FALSE, sizeof (guint)) }, 1);
          number = joints->len;
          g_hash_table_insert (known, &keys[i], GUINT_TO_POINTER (number));
        }
      g_array_append_val (CLUSTER_JOINT (joints, number - 1)->connections, i);
    }
  for (guint i = 0; i < joints->len; i++)
    {
      finish_joint (merger, CLUSTER_JOINT (joints, i));
      CLUSTER_JOINT (joints, i)->pin_side = find_pin_side (merger, CLUSTER_JOINT (joints, i));
    }
  return joints;
}

static bool
merge_rigid_joints (const Merger *merger, const GArray *joints)
{
  bool merged = false;

  for (guint i = 0; i < joints->len; i++)
    if (CLUSTER_JOINT (joints, i)->mobility.twist.count == 0)
      merged |= merge (merger, CLUSTER_JOINT (joints, i)->ends[0], CLUSTER_JOINT (joints, i)->ends[1]);
  return merged;
}

/* A slider at its dead centre rests, but is not locked. Such joints are solved again without those that move,
 * and are rigid only if they lock each other. */
static void
solve_loops (Clusters *clusters, uint32_t n_parts, GArray *rigid, GCancellable *cancellable)
{
  g_autoptr (GPtrArray) blocks = joints_in_blocks (clusters->joints, n_parts);
  g_autoptr (GArray) pausing = g_array_new (FALSE, FALSE, sizeof (ClusterJoint));

  clusters->freedoms = clusters->n_unsolved = 0;
  for (guint i = 0; i < blocks->len && !g_cancellable_is_cancelled (cancellable); i++)
    {
      guint freedoms = 0;
      if (!block_solve (clusters->joints, blocks->pdata[i], &freedoms, rigid, pausing))
        clusters->n_unsolved++;
      clusters->freedoms += freedoms;
    }
  if (pausing->len > 0)
    solve_loops (&(Clusters){ .joints = pausing }, n_parts, rigid, cancellable);
}

static bool
merge_across_loops (const Merger *merger, Clusters *clusters, GCancellable *cancellable)
{
  g_autoptr (GArray) rigid = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  bool merged = false;

  solve_loops (clusters, merger->contacts->model->n_parts, rigid, cancellable);
  for (guint i = 0; i < rigid->len; i += 2)
    merged |= merge (merger, g_array_index (rigid, uint32_t, i), g_array_index (rigid, uint32_t, i + 1));
  return merged;
}

Clusters
clusters_find (const Contacts *contacts, const GArray *connections, GCancellable *cancellable)
{
  g_autoptr (GArray) apart = g_array_new (FALSE, FALSE, sizeof (guint));
  Clusters clusters = { disjoint_sets_new (contacts->model->n_parts) };
  Merger merger = { contacts, connections, clusters.parts, apart };

  for (guint i = 0; i < connections->len; i++)
    if (CONNECTION (connections, i)->kept_apart)
      g_array_append_val (apart, i);
  merge_held (&merger);

  /* Each merger brings contacts together that may lock more. Two clusters at a time are cheap and exact, so
   * loops come last. */
  do
    {
      g_clear_pointer (&clusters.joints, g_array_unref);
      clusters.joints = list_joints (&merger);
    }
  while (!g_cancellable_is_cancelled (cancellable)
         && (merge_rigid_joints (&merger, clusters.joints)
             || merge_across_loops (&merger, &clusters, cancellable)));

  return clusters;
}

void
clusters_clear (Clusters *clusters)
{
  disjoint_sets_free (clusters->parts);
  g_array_unref (clusters->joints);
}
