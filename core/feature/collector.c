#include "core/feature/collector.h"

#include "core/base/order.h"
#include "core/geometry/tolerances.h"

#include <stdlib.h>

/* A match that takes every contact of its two parts is the only one there, and this many of its symmetries (a
 * cube has 48) are enough to choose from. */
#define MOST_SYMMETRIES 96

typedef struct
{
  const Contacts *contacts;
  GHashTable *by_key; /* to the Match; made at the first binding, since most searches find none */
  guint n_in_pair, n_whole;
} Collector;

static GBytes *
key_of (const Match *match, const Contacts *contacts)
{
  guint count = match->definition->pairs->len, kept = 0;
  uint32_t *leaders = g_new0 (uint32_t, count + 1);

  for (guint i = 0; i < count; i++)
    leaders[i] = contacts->items[match->contacts[i]].leader;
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
      if (isnan (a->values[i]) != isnan (b->values[i]))
        return isnan (b->values[i]);
      if (fabs (a->values[i] - b->values[i]) > TRIM_MARGIN)
        return a->values[i] < b->values[i];
    }
  return false;
}

static bool
collect (const Match *binding, gpointer data)
{
  Collector *collector = data;
  g_autoptr (GBytes) key = key_of (binding, collector->contacts);

  if (collector->by_key == NULL)
    collector->by_key = g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref,
                                               (GDestroyNotify) match_free);

  const Match *known = g_hash_table_lookup (collector->by_key, key);
  if (known == NULL || reads_before (binding, known))
    g_hash_table_insert (collector->by_key, g_bytes_ref (key), match_copy (binding));
  collector->n_whole += binding->definition->bodies->len == 2
                        && g_bytes_get_size (key) == collector->n_in_pair * sizeof (uint32_t);
  return collector->n_whole < MOST_SYMMETRIES;
}

bool
found_search (GArray *found, const Search *search, uint32_t seed)
{
  Collector collector = { search->contacts, NULL, search->contacts->pairs[seed].contacts.count };
  Search seeded = *search;
  GHashTableIter iter;
  gpointer key, match;

  seeded.seeds = &seed;
  seeded.n_seeds = 1;
  seeded.found = collect;
  seeded.data = &collector;

  bool whole = search_run (&seeded);
  if (collector.by_key == NULL)
    return whole;
  g_hash_table_iter_init (&iter, collector.by_key);
  while (g_hash_table_iter_next (&iter, &key, &match))
    g_array_append_vals (found, &(Found){ match, key }, 1);
  g_hash_table_steal_all (collector.by_key);
  g_hash_table_unref (collector.by_key);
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
