/* A part takes with it whatever is in its way, and so on. A group can leave if that ends before it has taken
 * everything. */
#include "core/disassembly/groups.h"

#include "core/base/order.h"
#include "core/base/parallel.h"

/* Groups are tried along the lines that most of the parts share. */
#define MOST_AXES_OF_GROUPS 24

typedef struct
{
  uint32_t axis, votes;
} Ballot;

typedef struct
{
  Blocking *blocking;
  const bool *present;
  const GArray *members; /* uint32_t: those present */
  const GArray *ballots;
  GArray **groups; /* the smallest for each way, or NULL */
  GCancellable *cancellable;
} Search;

typedef struct
{
  const Search *search;
  Way way;
  GArray *group;
  bool *taken;
  const bool *hopeless; /* parts that are known to take too many with them */
  guint most;
} Closure;

/* False once the group cannot be the smallest. */
static bool
take_if_hit (Closure *closure, uint32_t moving, uint32_t other)
{
  if (!closure->search->present[other] || closure->taken[other]
      || !blocking_stops (closure->search->blocking, moving, other, closure->way))
    return true;
  closure->taken[other] = true;
  g_array_append_val (closure->group, other);
  return !closure->hopeless[other] && closure->group->len <= closure->most;
}

/* Neighbours are followed first: they are cheap, and mostly take everything. */
static bool
close_group (Closure *closure)
{
  const Contacts *contacts = closure->search->blocking->contacts;
  const GArray *members = closure->search->members, *group = closure->group;
  guint near = 0, far = 0;

  while (far < group->len)
    {
      bool is_near = near < group->len;
      uint32_t moving = g_array_index (group, uint32_t, is_near ? near++ : far++), count = members->len;
      const uint32_t *pairs = is_near ? contacts_pairs_of_part (contacts, moving, &count) : NULL;

      if (g_cancellable_is_cancelled (closure->search->cancellable))
        return false;
      for (uint32_t i = 0; i < count; i++)
        {
          const uint32_t *ends = is_near ? contacts->pairs[pairs[i]].parts : NULL;
          if (!take_if_hit (closure, moving,
                            is_near ? ends[ends[0] == moving] : g_array_index (members, uint32_t, i)))
            return false;
        }
    }
  return true;
}

static Way
way_at (const Search *search, guint index)
{
  return 2 * g_array_index (search->ballots, Ballot, index / 2).axis + index % 2;
}

/* A group of more than half is the rest leaving the other way. */
static void
search_way (guint index, gpointer data)
{
  const Search *search = data;
  uint32_t n_parts = search->blocking->contacts->model->n_parts;
  g_autofree bool *taken = g_new0 (bool, n_parts);
  g_autofree bool *hopeless = g_new0 (bool, n_parts);
  g_autoptr (GArray) group = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  Closure closure = { search, way_at (search, index), group, taken, hopeless, search->members->len / 2 };

  for (guint i = 0; i < search->members->len && closure.most > 0; i++)
    {
      uint32_t seed = g_array_index (search->members, uint32_t, i);

      taken[seed] = true;
      g_array_append_val (group, seed);
      if (close_group (&closure))
        {
          g_clear_pointer (&search->groups[index], g_array_unref);
          search->groups[index] = g_array_copy (group);
          closure.most = group->len - 1;
        }
      else
        hopeless[seed] = true;
      for (guint k = 0; k < group->len; k++)
        taken[g_array_index (group, uint32_t, k)] = false;
      g_array_set_size (group, 0);
    }
}

static int
most_votes_first (const void *a, const void *b)
{
  uint32_t left = ((const Ballot *) a)->votes, right = ((const Ballot *) b)->votes;
  return (left < right) - (left > right);
}

static GArray *
elect_axes (const Blocking *blocking, const GArray *members)
{
  GArray *ballots = g_array_new (FALSE, TRUE, sizeof (Ballot));
  guint count = 0;

  g_array_set_size (ballots, blocking->axes->len);
  for (guint i = 0; i < members->len; i++)
    {
      const PartAxes *axes = &blocking->part_axes[g_array_index (members, uint32_t, i)];

      for (guint k = 0; k < axes->count; k++)
        {
          Ballot *ballot = &g_array_index (ballots, Ballot, axes->axes[k]);

          count += ballot->votes == 0;
          *ballot = (Ballot){ axes->axes[k], ballot->votes + MOST_AXES_OF_PART - k };
        }
    }
  g_array_sort (ballots, most_votes_first);
  return g_array_set_size (ballots, MIN (count, MOST_AXES_OF_GROUPS));
}

static bool
same_parts (const GArray *a, const GArray *b)
{
  return a->len == b->len && memcmp (a->data, b->data, a->len * sizeof (uint32_t)) == 0;
}

GArray *
groups_find (Blocking *blocking, const bool *present, GArray *directions, GCancellable *cancellable)
{
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  GArray *groups[2 * MOST_AXES_OF_GROUPS] = { NULL }, *best = NULL;

  for (uint32_t part = 0; part < blocking->contacts->model->n_parts; part++)
    if (present[part])
      g_array_append_val (members, part);

  g_autoptr (GArray) ballots = elect_axes (blocking, members);
  Search search = { blocking, present, members, ballots, groups, cancellable };
  parallel_for (2 * ballots->len, search_way, &search, cancellable);
  for (guint i = 0; i < G_N_ELEMENTS (groups); i++)
    {
      g_autoptr (GArray) group = groups[i];

      if (group == NULL)
        continue;
      g_array_sort (group, order_indices);
      if (best == NULL || group->len < best->len)
        {
          g_clear_pointer (&best, g_array_unref);
          best = g_array_ref (group);
          g_array_set_size (directions, 0);
        }
      if (same_parts (group, best))
        {
          Vec3 direction = blocking_direction (blocking, way_at (&search, i));
          g_array_append_val (directions, direction);
        }
    }
  return best;
}
