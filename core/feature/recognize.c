#include "core/feature/recognize.h"

#include "core/base/parallel.h"
#include "core/feature/search.h"
#include "core/geometry/tolerances.h"

#include <glib/gi18n.h>
#include <stdlib.h>

#define PAIRS_PER_JOB 64

/* A match that takes every contact of its two parts is the only one there, and this many of its symmetries (a
 * cube has 48) are enough to choose from. */
#define MOST_SYMMETRIES 96

/* A match, and the set of contacts that makes it one. */
typedef struct
{
  Match *match;
  GBytes *key; /* the sorted leaders of its contacts */
} Found;

/* Keeps one binding for each set of contacts. */
typedef struct
{
  const Contacts *contacts;
  GHashTable *by_key;
  guint n_in_pair, n_whole;
} Collector;

typedef struct
{
  const Plan *plan;
  Range pairs;
  Collector collector;
  uint32_t stopped_at; /* the first pair at which the search hit its bound */
} Job;

typedef struct
{
  Recognition recognition;
  Contacts *contacts;
} Store;

typedef struct
{
  const Contacts *contacts;
  Neighbourhood *neighbourhood;
  const Progress *progress;
  GCancellable *cancellable;
  GArray *jobs;
  gint n_done;
} Work;

static int
compare_indices (const void *a, const void *b)
{
  uint32_t left = *(const uint32_t *) a, right = *(const uint32_t *) b;
  return (left > right) - (left < right);
}

static GBytes *
key_of (const Match *match, const Contacts *contacts)
{
  guint count = match->definition->pairs->len, kept = 0;
  uint32_t *leaders = g_new0 (uint32_t, count + 1);

  for (guint i = 0; i < count; i++)
    leaders[i] = contacts->items[match->contacts[i]].leader;
  qsort (leaders, count, sizeof (uint32_t), compare_indices);
  for (guint i = 0; i < count; i++)
    if (kept == 0 || leaders[i] != leaders[kept - 1])
      leaders[kept++] = leaders[i];
  return g_bytes_new_take (leaders, kept * sizeof (uint32_t));
}

static const uint32_t *
key_contacts (GBytes *key, guint *count)
{
  gsize size = 0;
  const uint32_t *indices = g_bytes_get_data (key, &size);

  *count = (guint) (size / sizeof (uint32_t));
  return indices;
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

static Collector
collector_new (const Contacts *contacts)
{
  return (Collector){ contacts,
                      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref,
                                             (GDestroyNotify) match_free) };
}

static void
collector_clear (Collector *collector)
{
  g_hash_table_unref (collector->by_key);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Collector, collector_clear)

static bool
collect (const Match *binding, gpointer data)
{
  Collector *collector = data;
  g_autoptr (GBytes) key = key_of (binding, collector->contacts);
  const Match *known = g_hash_table_lookup (collector->by_key, key);

  if (known == NULL || reads_before (binding, known))
    g_hash_table_insert (collector->by_key, g_bytes_ref (key), match_copy (binding));
  collector->n_whole += binding->definition->bodies->len == 2
                        && g_bytes_get_size (key) == collector->n_in_pair * sizeof (uint32_t);
  return collector->n_whole < MOST_SYMMETRIES;
}

static bool
search_from (Search *search, Collector *collector, uint32_t seed)
{
  const Definition *definition = search->plan->definition;

  collector->n_in_pair = search->contacts->pairs[seed].contacts.count;
  collector->n_whole = 0;
  if (definition->bodies->len == 2 && definition->pairs->len > collector->n_in_pair
      && !search->plan->has_shoulders)
    return true;

  Search seeded = *search;
  seeded.seeds = &seed;
  seeded.n_seeds = 1;
  seeded.found = collect;
  seeded.data = collector;
  return search_run (&seeded);
}

static void
finish_all (const Collector *collector, const Plan *plan)
{
  GHashTableIter iter;
  gpointer match;

  g_hash_table_iter_init (&iter, collector->by_key);
  while (g_hash_table_iter_next (&iter, NULL, &match))
    match_finish (match, plan->algebra, collector->contacts);
}

static void
run_job (guint index, gpointer data)
{
  Work *work = data;
  Job *job = &g_array_index (work->jobs, Job, index);
  Search search = { job->plan, work->contacts, work->neighbourhood, work->cancellable };

  for (uint32_t i = job->pairs.first; i < job->pairs.first + job->pairs.count; i++)
    if (!search_from (&search, &job->collector, i))
      job->stopped_at = MIN (job->stopped_at, i);
  if (!g_cancellable_is_cancelled (work->cancellable))
    finish_all (&job->collector, job->plan);

  guint done = (guint) g_atomic_int_add (&work->n_done, 1) + 1;
  if (done % (work->jobs->len / 100 + 1) == 0)
    progress_report (work->progress, _ ("Recognising"), (double) done / work->jobs->len);
}

static int
compare_found (gconstpointer a, gconstpointer b)
{
  guint n_left, n_right;
  const uint32_t *left = key_contacts (((const Found *) a)->key, &n_left),
                 *right = key_contacts (((const Found *) b)->key, &n_right);

  for (guint i = 0; i < MIN (n_left, n_right); i++)
    if (left[i] != right[i])
      return left[i] < right[i] ? -1 : 1;
  return (n_left > n_right) - (n_left < n_right);
}

static void
found_clear (gpointer data)
{
  Found *found = data;

  match_free (found->match);
  g_bytes_unref (found->key);
}

static GArray *
found_array (void)
{
  GArray *array = g_array_new (FALSE, FALSE, sizeof (Found));

  g_array_set_clear_func (array, found_clear);
  return array;
}

static void
take_found (GArray *found, Collector *collector)
{
  GHashTableIter iter;
  gpointer key, match;

  g_hash_table_iter_init (&iter, collector->by_key);
  while (g_hash_table_iter_next (&iter, &key, &match))
    g_array_append_vals (found, &(Found){ match, key }, 1);
  g_hash_table_steal_all (collector->by_key);
}

/* A match of more than two parts can be found from several of its pairs. Empties `found` into `matches` and
 * `keys`. */
static void
add_in_order (GArray *found, GPtrArray *matches, GPtrArray *keys)
{
  g_array_sort (found, compare_found);

  Found *items = (Found *) found->data;
  for (guint first = 0, end = 0; first < found->len; first = end)
    {
      guint best = first;
      for (; end < found->len && compare_found (&items[first], &items[end]) == 0; end++)
        if (reads_before (items[end].match, items[best].match))
          best = end;
      g_ptr_array_add (matches, g_steal_pointer (&items[best].match));
      g_ptr_array_add (keys, g_bytes_ref (items[best].key));
    }
  g_array_set_size (found, 0);
}

static bool
is_subset (GBytes *inner, GBytes *outer)
{
  guint n_inner, n_outer, at = 0;
  const uint32_t *small = key_contacts (inner, &n_inner), *large = key_contacts (outer, &n_outer);

  for (guint i = 0; i < n_outer && at < n_inner; i++)
    at += large[i] == small[at];
  return at == n_inner;
}

static guint
count_demands (const Match *match)
{
  const Definition *definition = match->definition;

  return definition->faces->len + definition->relations->len + definition->constraints->len
         + definition->conditions->len;
}

/* Of two matches with as many contacts, the one whose definition asks more is the larger. */
static bool
is_smaller (const Recognition *recognition, const GPtrArray *keys, uint32_t a, uint32_t b)
{
  gsize size_a = g_bytes_get_size (keys->pdata[a]), size_b = g_bytes_get_size (keys->pdata[b]);

  return size_a != size_b ? size_a < size_b
                          : count_demands (recognition->matches->pdata[a])
                                < count_demands (recognition->matches->pdata[b]);
}

static void
nest_matches (const Recognition *recognition, const GPtrArray *keys)
{
  typedef struct
  {
    uint32_t match, next;
  } Link;
  g_autofree uint32_t *heads = g_new0 (uint32_t, recognition->contacts->n_items + 1);
  g_autoptr (GArray) links = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (Link)), 1);
  guint count;

  for (guint i = keys->len; i-- > 0;)
    {
      const uint32_t *own = key_contacts (keys->pdata[i], &count);
      for (guint k = 0; k < count; k++)
        {
          g_array_append_vals (links, &(Link){ i, heads[own[k]] }, 1);
          heads[own[k]] = links->len - 1;
        }
    }
  for (guint i = 0; i < keys->len; i++)
    {
      Match *match = recognition->matches->pdata[i];
      for (uint32_t at = heads[key_contacts (keys->pdata[i], &count)[0]]; at != 0;
           at = g_array_index (links, Link, at).next)
        {
          uint32_t other = g_array_index (links, Link, at).match;
          if (is_smaller (recognition, keys, i, other)
              && (match->within == NO_INDEX || is_smaller (recognition, keys, other, match->within))
              && is_subset (keys->pdata[i], keys->pdata[other]))
            match->within = other;
        }
    }
}

static void
warn_of_bound (Recognition *recognition, const Job *job)
{
  const Part *parts = recognition->contacts->model->parts;
  const PartPair *pair = &recognition->contacts->pairs[job->stopped_at];

  g_ptr_array_add (
      recognition->warnings,
      g_strdup_printf (_ ("The search for “%s” between %s and %s stopped at its bound of %d steps, so "
                          "matches may be missing. More relations or constraints would shorten it."),
                       job->plan->definition->name, parts[pair->parts[0]].id, parts[pair->parts[1]].id,
                       MOST_SEARCH_STEPS));
}

static void
gather (Recognition *recognition, const GPtrArray *plans, GArray *jobs)
{
  g_autoptr (GArray) found = found_array ();
  g_autoptr (GPtrArray) keys = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  guint next = 0;

  for (guint i = 0; i < plans->len; i++)
    {
      bool warned = false;
      for (; next < jobs->len && g_array_index (jobs, Job, next).plan == plans->pdata[i]; next++)
        {
          Job *job = &g_array_index (jobs, Job, next);
          take_found (found, &job->collector);
          if (job->stopped_at != NO_INDEX && !warned)
            warn_of_bound (recognition, job);
          warned = warned || job->stopped_at != NO_INDEX;
        }
      recognition->ranges[i].first = recognition->matches->len;
      add_in_order (found, recognition->matches, keys);
      recognition->ranges[i].count = recognition->matches->len - recognition->ranges[i].first;
    }
  nest_matches (recognition, keys);
}

static Recognition *
recognition_new (const Contacts *contacts, const GPtrArray *definitions)
{
  Store *store = g_atomic_rc_box_new0 (Store);

  store->contacts = contacts_ref (contacts);
  store->recognition =
      (Recognition){ contacts, g_ptr_array_new_with_free_func ((GDestroyNotify) definition_unref),
                     g_ptr_array_new_with_free_func ((GDestroyNotify) match_free),
                     g_new0 (Range, definitions->len + 1), g_ptr_array_new_with_free_func (g_free) };
  for (guint i = 0; i < definitions->len; i++)
    g_ptr_array_add (store->recognition.definitions, definition_ref (definitions->pdata[i]));
  return &store->recognition;
}

/* A draft needs no name to be sought. */
static Plan *
plan_or_warn (Recognition *recognition, const Definition *definition, const Census *census)
{
  g_autoptr (GError) error = NULL;
  Definition named = *definition;

  if (named.name[0] == '\0')
    named.name = (char *) "draft";
  if (definition_check (&named, NULL, &error))
    return plan_new (definition, census, NULL);
  g_ptr_array_add (recognition->warnings,
                   g_strdup_printf (_ ("“%s” was not sought: %s"), named.name, error->message));
  return NULL;
}

static void
job_clear (gpointer job)
{
  collector_clear (&((Job *) job)->collector);
}

Recognition *
recognize (const Contacts *contacts, const GPtrArray *definitions, const Progress *progress,
           GCancellable *cancellable, GError **error)
{
  g_autoptr (Recognition) recognition = recognition_new (contacts, definitions);
  g_autoptr (Neighbourhood) neighbourhood = neighbourhood_new (contacts->model);
  g_autoptr (GPtrArray) plans = g_ptr_array_new_with_free_func ((GDestroyNotify) plan_free);
  g_autoptr (GArray) jobs = g_array_new (FALSE, FALSE, sizeof (Job));
  Work work = { contacts, neighbourhood, progress, cancellable, jobs, 0 };
  Census census = census_of (contacts);

  progress_report (progress, _ ("Recognising"), 0);
  g_array_set_clear_func (jobs, job_clear);
  for (guint i = 0; i < definitions->len; i++)
    {
      Plan *plan = plan_or_warn (recognition, definitions->pdata[i], &census);
      g_ptr_array_add (plans, plan);
      for (uint32_t first = 0; plan != NULL && plan->possible && first < contacts->n_pairs;
           first += PAIRS_PER_JOB)
        g_array_append_vals (jobs,
                             &(Job){ plan,
                                     { first, MIN (PAIRS_PER_JOB, contacts->n_pairs - first) },
                                     collector_new (contacts),
                                     NO_INDEX },
                             1);
    }
  parallel_for (jobs->len, run_job, &work, cancellable);
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;
  gather (recognition, plans, jobs);
  progress_report (progress, _ ("Recognising"), 1);
  return g_steal_pointer (&recognition);
}

Recognition *
recognition_ref (const Recognition *recognition)
{
  return g_atomic_rc_box_acquire ((Recognition *) recognition);
}

static void
store_clear (gpointer data)
{
  Store *store = data;

  g_ptr_array_unref (store->recognition.matches);
  g_ptr_array_unref (store->recognition.definitions);
  g_ptr_array_unref (store->recognition.warnings);
  g_free (store->recognition.ranges);
  contacts_unref (store->contacts);
}

void
recognition_unref (Recognition *recognition)
{
  g_atomic_rc_box_release_full (recognition, store_clear);
}

GPtrArray *
recognize_among (const Contacts *contacts, const Definition *definition, const uint32_t *parts, guint n_parts)
{
  GPtrArray *matches = g_ptr_array_new_with_free_func ((GDestroyNotify) match_free);
  Census census = census_of (contacts);
  g_autoptr (Plan) plan = plan_new (definition, &census, NULL);

  if (plan == NULL || definition->pairs->len == 0)
    return matches;

  g_autoptr (Neighbourhood) neighbourhood = neighbourhood_new (contacts->model);
  g_autoptr (GArray) seeds = search_seeds (contacts, definition, parts, n_parts);
  g_autoptr (GArray) found = found_array ();
  g_autoptr (GPtrArray) keys = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  g_auto (Collector) collector = collector_new (contacts);
  Search search = { plan, contacts, neighbourhood, .parts = parts, .n_parts = n_parts };

  for (guint i = 0; i < seeds->len; i++)
    search_from (&search, &collector, g_array_index (seeds, uint32_t, i));
  finish_all (&collector, plan);
  take_found (found, &collector);
  add_in_order (found, matches, keys);
  return matches;
}
