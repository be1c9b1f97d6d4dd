#include "core/feature/match/collector.h"

#include "core/base/order.h"
#include "core/geometry/tolerances.h"

#include <stdlib.h>

/* A match that takes every contact of its two parts is the only one there, and this many of its symmetries (a
 * cube has 48) are enough to choose from. */
#define MOST_SYMMETRIES 96

/* The bindings of one definition. */
typedef struct
{
  GHashTable *by_key; /* to the Match; made at the first binding, since most searches find none */
  guint n_whole;
} Basket;

typedef struct
{
  const Contacts *contacts;
  const Plan *const *plans;
  Basket *baskets;
  guint n_plans, n_in_pair;
} Collector;

static GBytes *
key_of (const Match *match, const Contacts *contacts)
{
  guint count = match->definition->pairs->len, kept = 0;
  uint32_t *leaders = g_new0 (uint32_t, count + 1);

  for (guint i = 0; i < count; i++)
    leaders[i] = contacts->items[match->members.contacts[i]].leader;
  qsort (leaders, count, sizeof (uint32_t), order_indices);
  for (guint i = 0; i < count; i++)
    if (kept == 0 || leaders[i] != leaders[kept - 1])
      leaders[kept++] = leaders[i];
  return g_bytes_new_take (leaders, kept * sizeof (uint32_t));
}

const uint32_t *
found_contacts (const Found *found, guint *count)
{
  gsize size = 0;
  const uint32_t *indices = g_bytes_get_data (found->key, &size);

  *count = (guint) (size / sizeof (uint32_t));
  return indices;
}

static void
found_clear (gpointer data)
{
  Found *found = data;

  match_free (found->match);
  g_bytes_unref (found->key);
}

GArray *
found_array_new (void)
{
  GArray *array = g_array_new (FALSE, FALSE, sizeof (Found));

  g_array_set_clear_func (array, found_clear);
  return array;
}

void
found_add (GArray *found, Match *match, const Contacts *contacts)
{
  g_array_append_vals (found, &(Found){ match, key_of (match, contacts) }, 1);
}

/* Of a symmetric joint's bindings, the one with the smallest values stands, so the order of faces does not
 * show. */
static bool
reads_before (const Match *a, const Match *b)
{
  for (guint i = 0; i < a->definition->parameters->len; i++)
    {
      if (isnan (a->members.values[i]) != isnan (b->members.values[i]))
        return isnan (b->members.values[i]);
      if (fabs (a->members.values[i] - b->members.values[i]) > TRIM_MARGIN)
        return a->members.values[i] < b->members.values[i];
    }
  return false;
}

static void
keep (Basket *basket, GBytes *key, const Match *binding, const Definition *definition)
{
  if (basket->by_key == NULL)
    basket->by_key = g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref,
                                            (GDestroyNotify) match_free);

  const Match *known = g_hash_table_lookup (basket->by_key, key);
  if (known != NULL && !reads_before (binding, known))
    return;

  Match *match = match_copy (binding);
  match->definition = definition;
  g_hash_table_insert (basket->by_key, g_bytes_ref (key), match);
}

static bool
collect (const Match *binding, gpointer data)
{
  const Collector *collector = data;
  g_autoptr (GBytes) key = key_of (binding, collector->contacts);
  bool is_whole = binding->definition->bodies->len == 2
                  && g_bytes_get_size (key) == collector->n_in_pair * sizeof (uint32_t);
  bool wants_more = false;

  for (guint i = 0; i < collector->n_plans; i++)
    {
      Basket *basket = &collector->baskets[i];

      if (basket->n_whole < MOST_SYMMETRIES
          && plan_count_broken (collector->plans[i], binding->members.values) == 0)
        {
          keep (basket, key, binding, collector->plans[i]->definition);
          basket->n_whole += is_whole;
        }
      wants_more = wants_more || basket->n_whole < MOST_SYMMETRIES;
    }
  return wants_more;
}

static void
empty_into (GArray *found, GHashTable *by_key)
{
  GHashTableIter iter;
  gpointer key, match;

  g_hash_table_iter_init (&iter, by_key);
  while (g_hash_table_iter_next (&iter, &key, &match))
    g_array_append_vals (found, &(Found){ match, key }, 1);
  g_hash_table_steal_all (by_key);
  g_hash_table_unref (by_key);
}

bool
found_search (GArray *const *found, const Plan *const *plans, guint n_plans, const Search *search,
              uint32_t seed)
{
  g_autofree Basket *baskets = g_new0 (Basket, n_plans);
  Collector collector = { search->contacts, plans, baskets, n_plans,
                          search->contacts->pairs[seed].contacts.count };
  Search seeded = *search;

  seeded.seeds = &seed;
  seeded.n_seeds = 1;
  seeded.found = collect;
  seeded.data = &collector;
  seeded.leaves_conditions = true;

  bool whole = search_run (&seeded);
  for (guint i = 0; i < n_plans; i++)
    if (baskets[i].by_key != NULL)
      empty_into (found[i], baskets[i].by_key);
  return whole;
}

static int
compare_found (gconstpointer a, gconstpointer b)
{
  guint n_left, n_right;
  const uint32_t *left = found_contacts (a, &n_left), *right = found_contacts (b, &n_right);

  for (guint i = 0; i < MIN (n_left, n_right); i++)
    if (left[i] != right[i])
      return left[i] < right[i] ? -1 : 1;
  return (n_left > n_right) - (n_left < n_right);
}

void
found_sort (GArray *found)
{
  guint kept = 0;

  g_array_sort (found, compare_found);

  /* Swapping leaves the repeats at the end, where shortening the array frees them. */
  Found *items = (Found *) found->data;
  for (guint i = 0; i < found->len; i++)
    {
      Found item = items[i];
      bool is_new = kept == 0 || compare_found (&items[kept - 1], &item) != 0;

      kept += is_new;
      if (is_new || reads_before (item.match, items[kept - 1].match))
        {
          items[i] = items[kept - 1];
          items[kept - 1] = item;
        }
    }
  g_array_set_size (found, kept);
}
