#include "core/feature/match/recognize.h"

#include "core/base/parallel.h"
#include "core/feature/match/same-search.h"
#include "core/feature/match/seeds.h"

#include <glib/gi18n.h>

#define SEEDS_PER_JOB 8

typedef struct
{
  Recognition recognition;
  Contacts *contacts;
  bool *is_whole; /* for each definition: it was sought, and the search came to its end */
} Store;

/* What is done for one definition. */
typedef struct
{
  Plan *plan;    /* NULL if the definition is not sound */
  char *fault;   /* why not */
  GArray *seeds; /* NULL if there is nothing to seek, or an earlier definition's search serves this one too */
  GPtrArray *served; /* Plan *: with the seeds, all that this search serves */
  guint slot;        /* its place among those that its jobs serve */
  Range jobs;
  GArray *found;
} Quest;

typedef struct
{
  const Quest *quest;
  Range seeds;
  GPtrArray *found;    /* a GArray for each plan that is served */
  uint32_t stopped_at; /* the first pair at which the search hit its bound */
} Job;

typedef struct
{
  Store *store;
  const Progress *progress;
  GCancellable *cancellable;
  Seeds *seeds;
  Shortlists *shortlists;
  Quest *quests;
  GArray *jobs;
  Census census;
  gint n_done;
} Work;

static Store *
store_new (const Contacts *contacts, const GPtrArray *definitions)
{
  Store *store = g_atomic_rc_box_new0 (Store);

  store->contacts = contacts_ref (contacts);
  store->is_whole = g_new0 (bool, definitions->len + 1);
  store->recognition =
      (Recognition){ contacts, g_ptr_array_new_with_free_func ((GDestroyNotify) definition_unref),
                     g_ptr_array_new_with_free_func ((GDestroyNotify) match_free),
                     g_new0 (Range, definitions->len + 1), g_ptr_array_new_with_free_func (g_free) };
  for (guint i = 0; i < definitions->len; i++)
    g_ptr_array_add (store->recognition.definitions, definition_ref (definitions->pdata[i]));
  return store;
}

/* A draft needs no name to be sought. */
static void
make_plan (guint index, gpointer data)
{
  const Work *work = data;
  const Definition *definition = work->store->recognition.definitions->pdata[index];
  g_autoptr (GError) error = NULL;
  Definition named = *definition;

  if (named.name[0] == '\0')
    named.name = (char *) "draft";
  if (definition_check (&named, NULL, &error))
    work->quests[index].plan = plan_new (definition, &work->census, NULL);
  else
    work->quests[index].fault = g_strdup_printf (_ ("“%s” was not sought: %s"), named.name, error->message);
}

static void
copy_bindings (Quest *quest, const Recognition *from, guint definition)
{
  Range range = from->ranges[definition];

  for (uint32_t i = range.first; i < range.first + range.count; i++)
    {
      Match *match = match_copy (from->matches->pdata[i]);
      match->definition = quest->plan->definition;
      found_add (quest->found, match, from->contacts);
    }
}

static bool
take_from_earlier (Quest *quest, const Store *earlier)
{
  for (guint i = 0; i < earlier->recognition.definitions->len; i++)
    if (earlier->is_whole[i]
        && definitions_seek_alike (earlier->recognition.definitions->pdata[i], quest->plan->definition))
      {
        copy_bindings (quest, &earlier->recognition, i);
        return true;
      }
  return false;
}

static void
plan_quest (Work *work, guint index, const Store *earlier)
{
  Recognition *recognition = &work->store->recognition;
  Quest *quest = &work->quests[index];

  quest->jobs.first = work->jobs->len;
  quest->found = found_array_new ();
  if (quest->fault != NULL)
    g_ptr_array_add (recognition->warnings, g_steal_pointer (&quest->fault));
  work->store->is_whole[index] = quest->plan != NULL;
  if (quest->plan == NULL || !quest->plan->possible
      || (earlier != NULL && earlier->contacts == recognition->contacts
          && take_from_earlier (quest, earlier)))
    return;
  for (guint i = 0; i < index; i++)
    if (work->quests[i].seeds != NULL
        && definitions_bind_alike (work->quests[i].plan->definition, quest->plan->definition))
      {
        quest->slot = work->quests[i].served->len;
        g_ptr_array_add (work->quests[i].served, quest->plan);
        quest->jobs = work->quests[i].jobs;
        return;
      }
  quest->served = g_ptr_array_new ();
  g_ptr_array_add (quest->served, quest->plan);
  quest->seeds = seeds_for (work->seeds, quest->plan);
  for (guint first = 0; first < quest->seeds->len; first += SEEDS_PER_JOB, quest->jobs.count++)
    g_array_append_vals (
        work->jobs,
        &(Job){ quest, { first, MIN (SEEDS_PER_JOB, quest->seeds->len - first) }, NULL, NO_INDEX }, 1);
}

static void
run_job (guint index, gpointer data)
{
  Work *work = data;
  Job *job = &g_array_index (work->jobs, Job, index);
  Search search = { job->quest->plan, work->store->contacts, work->cancellable,
                    .shortlists = work->shortlists };

  const GPtrArray *plans = job->quest->served;

  job->found = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  for (guint i = 0; i < plans->len; i++)
    g_ptr_array_add (job->found, found_array_new ());
  for (uint32_t i = job->seeds.first; i < job->seeds.first + job->seeds.count; i++)
    {
      uint32_t pair = g_array_index (job->quest->seeds, uint32_t, i);
      if (!found_search ((GArray *const *) job->found->pdata, (const Plan *const *) plans->pdata, plans->len,
                         &search, pair))
        job->stopped_at = MIN (job->stopped_at, pair);
    }

  guint done = (guint) g_atomic_int_add (&work->n_done, 1) + 1;
  if (done % (work->jobs->len / 100 + 1) == 0)
    progress_report (work->progress, _ ("Recognising"), (double) done / work->jobs->len);
}

static void
warn_of_bound (Recognition *recognition, const Definition *definition, uint32_t stopped_at)
{
  const Part *parts = recognition->contacts->model->parts;
  const PartPair *pair = &recognition->contacts->pairs[stopped_at];

  g_ptr_array_add (
      recognition->warnings,
      g_strdup_printf (_ ("The search for “%s” between %s and %s stopped at its bound of %d steps, so "
                          "matches may be missing. More relations or constraints would shorten it."),
                       definition->name, parts[pair->parts[0]].id, parts[pair->parts[1]].id,
                       MOST_SEARCH_STEPS));
}

static void
move_found (GArray *to, GArray *from)
{
  gsize count = 0;
  g_autofree Found *items = g_array_steal (from, &count);

  g_array_append_vals (to, items, (guint) count);
}

/* Appends one definition's bindings to the recognition's matches. `all` keeps their keys. */
static void
gather (Work *work, guint index, GArray *all)
{
  Recognition *recognition = &work->store->recognition;
  Quest *quest = &work->quests[index];
  uint32_t stopped_at = NO_INDEX;

  for (uint32_t i = quest->jobs.first; i < quest->jobs.first + quest->jobs.count; i++)
    {
      move_found (quest->found, g_array_index (work->jobs, Job, i).found->pdata[quest->slot]);
      stopped_at = MIN (stopped_at, g_array_index (work->jobs, Job, i).stopped_at);
    }
  if (quest->jobs.count > 0)
    {
      seeds_add_twins (work->seeds, quest->plan, quest->found);
      found_sort (quest->found);
    }
  if (stopped_at != NO_INDEX)
    {
      warn_of_bound (recognition, quest->plan->definition, stopped_at);
      work->store->is_whole[index] = false;
    }
  recognition->ranges[index] = (Range){ recognition->matches->len, quest->found->len };
  for (guint i = 0; i < quest->found->len; i++)
    g_ptr_array_add (recognition->matches, g_array_index (quest->found, Found, i).match);
  move_found (all, quest->found);
}

static void
finish_match (guint index, gpointer data)
{
  const Work *work = data;
  const Recognition *recognition = &work->store->recognition;
  guint definition = 0;

  while (index >= recognition->ranges[definition].first + recognition->ranges[definition].count)
    definition++;
  match_finish (recognition->matches->pdata[index], work->quests[definition].plan->algebra,
                recognition->contacts);
}

static void
conclude (Work *work)
{
  const Recognition *recognition = &work->store->recognition;
  g_autoptr (GArray) all = found_array_new ();

  for (guint i = 0; i < recognition->definitions->len && !g_cancellable_is_cancelled (work->cancellable); i++)
    gather (work, i, all);
  found_nest (all, recognition->contacts);

  /* The recognition owns the matches. */
  for (guint i = 0; i < all->len; i++)
    g_array_index (all, Found, i).match = NULL;
  parallel_for (recognition->matches->len, finish_match, work, work->cancellable);
}

static void
job_clear (gpointer job)
{
  g_clear_pointer (&((Job *) job)->found, g_ptr_array_unref);
}

Recognition *
recognize_again (const Recognition *earlier, const Contacts *contacts, const GPtrArray *definitions,
                 const Progress *progress, GCancellable *cancellable, GError **error)
{
  Store *store = store_new (contacts, definitions);
  g_autoptr (Recognition) recognition = &store->recognition;
  g_autoptr (Seeds) seeds = seeds_new (contacts);
  g_autoptr (Shortlists) shortlists = shortlists_new (contacts);
  g_autofree Quest *quests = g_new0 (Quest, definitions->len + 1);
  g_autoptr (GArray) jobs = g_array_new (FALSE, FALSE, sizeof (Job));
  Work work = { store, progress, cancellable, seeds, shortlists, quests, jobs, census_of (contacts) };

  progress_report (progress, _ ("Recognising"), 0);
  g_array_set_clear_func (jobs, job_clear);
  parallel_for (definitions->len, make_plan, &work, NULL);
  for (guint i = 0; i < definitions->len; i++)
    plan_quest (&work, i, (const Store *) earlier);
  parallel_for (jobs->len, run_job, &work, cancellable);
  conclude (&work);
  for (guint i = 0; i < definitions->len; i++)
    {
      plan_free (quests[i].plan);
      g_clear_pointer (&quests[i].seeds, g_array_unref);
      g_clear_pointer (&quests[i].served, g_ptr_array_unref);
      g_array_unref (quests[i].found);
    }
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;
  progress_report (progress, _ ("Recognising"), 1);
  return g_steal_pointer (&recognition);
}

Recognition *
recognize (const Contacts *contacts, const GPtrArray *definitions, const Progress *progress,
           GCancellable *cancellable, GError **error)
{
  return recognize_again (NULL, contacts, definitions, progress, cancellable, error);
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
  g_free (store->is_whole);

  contacts_unref (store->contacts);
}

void
recognition_unref (Recognition *recognition)
{
  g_atomic_rc_box_release_full (recognition, store_clear);
}

uint32_t
recognition_find_definition (const Recognition *recognition, const char *name)
{
  for (uint32_t i = 0; recognition != NULL && i < recognition->definitions->len; i++)
    if (g_str_equal (((const Definition *) recognition->definitions->pdata[i])->name, name))
      return i;
  return NO_INDEX;
}

GPtrArray *
recognize_among (const Contacts *contacts, const Definition *definition, const uint32_t *parts, guint n_parts)
{
  GPtrArray *matches = g_ptr_array_new_with_free_func ((GDestroyNotify) match_free);
  Census census = census_of (contacts);
  g_autoptr (Plan) plan = plan_new (definition, &census, NULL);

  if (plan == NULL || definition->pairs->len == 0)
    return matches;

  g_autoptr (GArray) seeds = search_seeds (contacts, definition, parts, n_parts);
  g_autoptr (GArray) found = found_array_new ();
  Search search = { plan, contacts, .parts = parts, .n_parts = n_parts };

  for (guint i = 0; i < seeds->len; i++)
    found_search (&found, (const Plan *[]){ plan }, 1, &search, g_array_index (seeds, uint32_t, i));
  found_sort (found);
  for (guint i = 0; i < found->len; i++)
    {
      match_finish (g_array_index (found, Found, i).match, plan->algebra, contacts);
      g_ptr_array_add (matches, g_steal_pointer (&g_array_index (found, Found, i).match));
    }
  return matches;
}
