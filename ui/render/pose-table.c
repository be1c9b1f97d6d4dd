#include "ui/render/pose-table.h"

/* Poses that agree this well look the same. Two that round apart merely cost a copy. */
#define LENGTH_STEP 1e-3
#define DIRECTION_STEP 1e-5

GHashTable *
pose_table_new (void)
{
  return g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
}

uint32_t
pose_table_index (GHashTable *table, const uint32_t ids[4], const Placement *pose)
{
  int64_t words[13] = { ids[0], ids[1], ids[2], ids[3] };
  gpointer found = NULL;

  for (int i = 0; i < 3; i++)
    {
      words[4 + i] = llround (vec3_at (pose->origin, i) / LENGTH_STEP);
      words[7 + i] = llround (vec3_at (pose->x, i) / DIRECTION_STEP);
      words[10 + i] = llround (vec3_at (pose->z, i) / DIRECTION_STEP);
    }

  g_autoptr (GBytes) key = g_bytes_new (words, sizeof words);
  if (g_hash_table_lookup_extended (table, key, NULL, &found))
    return GPOINTER_TO_UINT (found);

  guint index = g_hash_table_size (table);
  g_hash_table_insert (table, g_steal_pointer (&key), GUINT_TO_POINTER (index));
  return index;
}
