#include "core/motion/linkage.h"

static double
size_of (const Model *model, uint32_t part)
{
  return fabs (model_shape (model, part)->volume);
}

/* To four figures, so that two exports of like parts stay in the file's order. */
static int
compare_sizes (double left, double right)
{
  return fabs (left - right) <= 1e-4 * (left + right) ? 0 : left > right ? -1 : 1;
}

static int
larger_part_first (gconstpointer a, gconstpointer b, gpointer model)
{
  return compare_sizes (size_of (model, *(const uint32_t *) a), size_of (model, *(const uint32_t *) b));
}

static double
volume_of (const Model *model, const Link *link)
{
  double volume = 0;

  for (guint i = 0; i < link->parts->len; i++)
    volume += size_of (model, g_array_index (link->parts, uint32_t, i));
  return volume;
}

static int
larger_link_first (gconstpointer a, gconstpointer b, gpointer model)
{
  return compare_sizes (volume_of (model, a), volume_of (model, b));
}

static void
list_links (Mechanism *mechanism, DisjointSets *clusters)
{
  const Model *model = mechanism->contacts->model;
  uint32_t *link_of = mechanism->link_of_part;

  for (uint32_t part = 0; part < model->n_parts; part++)
    {
      uint32_t first = disjoint_sets_first (clusters, part);

      if (first == part)
        {
          link_of[part] = mechanism->links->len;
          g_array_append_vals (
              mechanism->links,
              &(Link){ .parts = g_array_new (FALSE, FALSE, sizeof (uint32_t)), .group = NO_INDEX }, 1);
        }
      g_array_append_val (MECHANISM_LINK (mechanism, link_of[first])->parts, part);
    }
  g_array_sort_with_data (mechanism->links, larger_link_first, (gpointer) model);
  for (uint32_t i = 0; i < mechanism->links->len; i++)
    {
      Link *link = MECHANISM_LINK (mechanism, i);
      link->id = g_strdup_printf ("link%u", i + 1);
      g_array_sort_with_data (link->parts, larger_part_first, (gpointer) model);
      for (guint k = 0; k < link->parts->len; k++)
        link_of[g_array_index (link->parts, uint32_t, k)] = i;
    }
}

void
linkage_list (Mechanism *mechanism, const GArray *ties, const Clusters *clusters)
{
  list_links (mechanism, clusters->parts);
  for (guint i = 0; i < clusters->bonds->len; i++)
    {
      const Bond *bond = BOND (clusters->bonds, i);
      const Tie *tie = TIE (ties, g_array_index (bond->ties, guint, 0));
      KinematicJoint joint = {
        { mechanism->link_of_part[tie->parts[0]], mechanism->link_of_part[tie->parts[1]] },
        { tie->parts[0], tie->parts[1] },
        bond->mobility,
        joint_kind_of (&bond->mobility),
        .is_chosen = tie->is_chosen,
        .slides_on_second = tie_has_pin_in_slot (mechanism->contacts, tie, tie->parts[0])
      };

      g_array_append_val (mechanism->joints, joint);
      for (guint k = 0; k < bond->ties->len; k++)
        if (TIE (ties, g_array_index (bond->ties, guint, k))->pair != NO_INDEX)
          MECHANISM_PAIR (mechanism, TIE (ties, g_array_index (bond->ties, guint, k))->pair)->joint = i;
    }
}

GPtrArray *
linkage_joints_by_link (const Mechanism *mechanism)
{
  GPtrArray *lists = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (guint i = 0; i < mechanism->links->len; i++)
    g_ptr_array_add (lists, g_array_new (FALSE, FALSE, sizeof (guint)));
  for (guint i = 0; i < mechanism->joints->len; i++)
    for (int side = 0; side < 2; side++)
      g_array_append_val ((GArray *) lists->pdata[MECHANISM_JOINT (mechanism, i)->links[side]], i);
  return lists;
}

typedef struct
{
  Mechanism *mechanism;
  GPtrArray *by_link;
  GArray *ordered;  /* KinematicJoint */
  uint32_t *places; /* of each joint in `ordered`, plus one */
  GRegex *frame_names;
} Grower;

static void
place_joint (Grower *grower, guint index, uint32_t from, bool closes_loop)
{
  KinematicJoint joint = *MECHANISM_JOINT (grower->mechanism, index);

  if (joint.links[0] != from)
    joint = (KinematicJoint){ { joint.links[1], joint.links[0] },
                              { joint.parts[1], joint.parts[0] },
                              joint.mobility,
                              joint.kind,
                              .is_chosen = joint.is_chosen,
                              .slides_on_second = !joint.slides_on_second };
  joint.closes_loop = closes_loop;
  g_array_append_val (grower->ordered, joint);
  grower->places[index] = grower->ordered->len;
}

/* Prim's method: joints of few freedoms make the tree, and idle links hang from it as leaves. */
static void
grow_tree (Grower *grower, uint32_t ground)
{
  GQueue queues[14] = { G_QUEUE_INIT };
  Mechanism *mechanism = grower->mechanism;
  uint32_t link = ground;

  MECHANISM_LINK (mechanism, ground)->is_ground = true;
  MECHANISM_LINK (mechanism, ground)->n_idle = 0;
  while (link != NO_INDEX)
    {
      const GArray *own = grower->by_link->pdata[link];
      MECHANISM_LINK (mechanism, link)->group = ground;
      for (guint i = 0; i < own->len; i++)
        {
          const KinematicJoint *joint = MECHANISM_JOINT (mechanism, g_array_index (own, guint, i));
          guint cost = joint->mobility.twist.count + (MECHANISM_LINK (mechanism, link)->n_idle > 0 ? 7 : 0);
          g_queue_push_tail (&queues[cost], GUINT_TO_POINTER (2 * g_array_index (own, guint, i)
                                                              + (joint->links[1] == link)));
        }

      link = NO_INDEX;
      for (guint cost = 0; cost < G_N_ELEMENTS (queues); cost++)
        while (link == NO_INDEX && !g_queue_is_empty (&queues[cost]))
          {
            guint half = GPOINTER_TO_UINT (g_queue_pop_head (&queues[cost]));
            const uint32_t *ends = MECHANISM_JOINT (mechanism, half / 2)->links;
            if (MECHANISM_LINK (mechanism, ends[1 - half % 2])->group != NO_INDEX)
              continue;
            link = ends[1 - half % 2];
            place_joint (grower, half / 2, ends[half % 2], false);
          }
    }
}

/* A frame is named so, or else holds the most other links, and reaches furthest. */
static double
claim_to_ground (const Grower *grower, uint32_t index)
{
  const Link *link = MECHANISM_LINK (grower->mechanism, index);
  const GArray *own = grower->by_link->pdata[index];
  const char *name = grower->mechanism->contacts->model->parts[g_array_index (link->parts, uint32_t, 0)].name;
  double claim = link->n_idle > 0 ? -1e9 : g_regex_match (grower->frame_names, name, 0, NULL) ? 1e6 : 0;

  for (guint i = 0; i < own->len; i++)
    claim += MECHANISM_LINK (
                 grower->mechanism,
                 joint_other_link (MECHANISM_JOINT (grower->mechanism, g_array_index (own, guint, i)), index))
                 ->n_idle
             == 0;
  return claim
         - 1
               / (2
                  + round (box_diagonal (model_shape (grower->mechanism->contacts->model,
                                                      g_array_index (link->parts, uint32_t, 0))
                                             ->box)));
}

static int
stronger_claim_first (gconstpointer a, gconstpointer b, gpointer claims)
{
  double left = ((const double *) claims)[*(const uint32_t *) a],
         right = ((const double *) claims)[*(const uint32_t *) b];
  return (left < right) - (left > right);
}

void
linkage_grow_trees (Mechanism *mechanism, uint32_t ground_part)
{
  g_autoptr (GPtrArray) by_link = linkage_joints_by_link (mechanism);
  g_autofree uint32_t *places = g_new0 (uint32_t, mechanism->joints->len + 1);
  g_autofree double *claims = g_new0 (double, mechanism->links->len + 1);
  g_autoptr (GArray) order = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  g_autoptr (GRegex) frame_names =
      g_regex_new ("(?<![a-z])(base|bed|chassis|frame|ground|gestell)(?![a-z])", G_REGEX_CASELESS, 0, NULL);
  Grower grower = { mechanism, by_link, g_array_new (FALSE, FALSE, sizeof (KinematicJoint)), places,
                    frame_names };

  for (uint32_t i = 0; i < mechanism->links->len; i++)
    {
      claims[i] = ground_part != NO_INDEX && mechanism->link_of_part[ground_part] == i
                      ? INFINITY
                      : claim_to_ground (&grower, i);
      g_array_append_val (order, i);
    }
  g_array_sort_with_data (order, stronger_claim_first, claims);
  for (guint i = 0; i < order->len; i++)
    if (MECHANISM_LINK (mechanism, g_array_index (order, uint32_t, i))->group == NO_INDEX)
      grow_tree (&grower, g_array_index (order, uint32_t, i));
  for (guint i = 0; i < mechanism->joints->len; i++)
    if (places[i] == 0)
      {
        const uint32_t *ends = MECHANISM_JOINT (mechanism, i)->links;
        place_joint (&grower, i, ends[MECHANISM_LINK (mechanism, ends[1])->is_ground], true);
      }

  for (guint i = 0; i < mechanism->pairs->len; i++)
    if (MECHANISM_PAIR (mechanism, i)->joint != NO_INDEX)
      MECHANISM_PAIR (mechanism, i)->joint = places[MECHANISM_PAIR (mechanism, i)->joint] - 1;
  g_array_unref (mechanism->joints);
  mechanism->joints = grower.ordered;
}
