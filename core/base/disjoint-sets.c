#include "core/base/disjoint-sets.h"

struct DisjointSets
{
  uint32_t *parents;
};

DisjointSets *
disjoint_sets_new (uint32_t count)
{
  DisjointSets *sets = g_new (DisjointSets, 1);

  sets->parents = g_new (uint32_t, count);
  for (uint32_t i = 0; i < count; i++)
    sets->parents[i] = i;
  return sets;
}

void
disjoint_sets_free (DisjointSets *sets)
{
  g_free (sets->parents);
  g_free (sets);
}

/* Each step skips a parent for good, which keeps the paths short. */
uint32_t
disjoint_sets_first (DisjointSets *sets, uint32_t member)
{
  while (sets->parents[member] != member)
    {
      sets->parents[member] = sets->parents[sets->parents[member]];
      member = sets->parents[member];
    }
  return member;
}

bool
disjoint_sets_together (DisjointSets *sets, uint32_t a, uint32_t b)
{
  return disjoint_sets_first (sets, a) == disjoint_sets_first (sets, b);
}

bool
disjoint_sets_merge (DisjointSets *sets, uint32_t a, uint32_t b)
{
  uint32_t first = disjoint_sets_first (sets, a), second = disjoint_sets_first (sets, b);

  sets->parents[MAX (first, second)] = MIN (first, second);
  return first != second;
}
