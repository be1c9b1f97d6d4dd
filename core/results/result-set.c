#include "core/results/result-set.h"

typedef bool (*ResultTest) (const Analysis *analysis, ResultKind kind, uint32_t index, gconstpointer data);

static ResultSet *
gather (const Analysis *analysis, guint kinds, ResultTest passes, gconstpointer data,
        GCancellable *cancellable)
{
  ResultSet *set = g_new (ResultSet, 1);

  set->analysis = analysis_ref (analysis);
  for (ResultKind kind = 0; kind < N_RESULT_KINDS; kind++)
    {
      guint count = kinds & RESULT_BIT (kind) ? results_count (analysis, kind) : 0;

      set->indices[kind] = g_array_new (FALSE, FALSE, sizeof (uint32_t));
      for (uint32_t i = 0; i < count && !g_cancellable_is_cancelled (cancellable); i++)
        if (passes (analysis, kind, i, data))
          g_array_append_val (set->indices[kind], i);
    }
  return set;
}

static bool
is_accepted (const Analysis *analysis, ResultKind kind, uint32_t index, gconstpointer query)
{
  return query == NULL || result_passes (analysis, kind, index, query);
}

ResultSet *
result_set_search (const Analysis *analysis, guint kinds, const Query *query, GCancellable *cancellable)
{
  return gather (analysis, kinds, is_accepted, query, cancellable);
}

typedef struct
{
  Range wanted;
  GArray *scratch;
} PartSearch;

static bool
is_on_parts (const Analysis *analysis, ResultKind kind, uint32_t index, gconstpointer data)
{
  const PartSearch *search = data;

  g_array_set_size (search->scratch, 0);
  result_row (kind)->list_parts (search->scratch, analysis, index);
  for (guint i = 0; i < search->scratch->len; i++)
    {
      uint32_t part = g_array_index (search->scratch, uint32_t, i);
      if (part >= search->wanted.first && part < search->wanted.first + search->wanted.count)
        return true;
    }
  return false;
}

ResultSet *
result_set_of_parts (const Analysis *analysis, guint kinds, Range parts)
{
  g_autoptr (GArray) scratch = g_array_new (FALSE, FALSE, sizeof (uint32_t));

  return gather (analysis, kinds, is_on_parts, &(PartSearch){ parts, scratch }, NULL);
}

guint
result_set_count (const ResultSet *set)
{
  guint count = 0;

  for (ResultKind kind = 0; kind < N_RESULT_KINDS; kind++)
    count += set->indices[kind]->len;
  return count;
}

void
result_set_free (ResultSet *set)
{
  analysis_unref (set->analysis);
  for (ResultKind kind = 0; kind < N_RESULT_KINDS; kind++)
    g_array_unref (set->indices[kind]);
  g_free (set);
}
