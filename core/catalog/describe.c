/* From a model to what the catalogue keeps of its parts. */
#include "core/base/parallel.h"
#include "core/catalog/record.h"
#include "core/model/blob.h"
#include "core/opitz/opitz.h"

G_STATIC_ASSERT (FULL_CODE_LENGTH == OPITZ_DIGITS + OPITZ_SECONDARY_PLACES);

typedef struct
{
  const Model *model;
  const OpitzEntries *entries; /* for each shape, or NULL */
  GPtrArray *parts;
} Describing;

const char *
record_rules (void)
{
  return G_STRINGIFY (OPITZ_RULES_VERSION) "." G_STRINGIFY (LIKENESS_VERSION) "." G_STRINGIFY (BLOB_VERSION);
}

static void
describe_part (guint index, gpointer data)
{
  const Describing *work = data;
  CatalogPart *part = work->parts->pdata[index];
  uint32_t shape_index = work->model->parts[part->index].shape;
  const Shape *shape = &work->model->shapes[shape_index];
  g_autoptr (OpitzCode) code = opitz_code_new (shape, work->entries != NULL ? &work->entries[shape_index] : NULL);
  OpitzText full = opitz_full_code (code);
  int length = 0;

  memset (part->code, '-', FULL_CODE_LENGTH);
  for (const char *at = full.text; *at != '\0' && length < FULL_CODE_LENGTH; at++)
    if (*at != ' ')
      part->code[length++] = *at;
  memcpy (part->sides, code->sides, sizeof part->sides);
  part->volume = fabs (shape->volume);
  part->likeness = likeness_of_shape (shape);
  part->fingerprint = fingerprint_of_shape (shape);
}

static bool
is_same_part (const Part *a, const Part *b)
{
  return a->shape == b->shape && g_str_equal (a->name, b->name);
}

/* One shape under two names is two parts to those who search by name. */
static GPtrArray *
list_parts (const Model *model, uint32_t only)
{
  GPtrArray *parts = g_ptr_array_new_with_free_func ((GDestroyNotify) catalog_part_free);
  g_autoptr (GHashTable) known = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (uint32_t i = 0; i < model->n_parts; i++)
    {
      const Part *placed = &model->parts[i];
      if (only != NO_INDEX && !is_same_part (placed, &model->parts[only]))
        continue;

      char *key = g_strdup_printf ("%u %s", placed->shape, placed->name);
      CatalogPart *part = g_hash_table_lookup (known, key);
      if (part == NULL)
        {
          part = g_new (CatalogPart, 1);
          *part = (CatalogPart){ .id = g_strdup (placed->id), .name = g_strdup (placed->name), .index = i };
          g_ptr_array_add (parts, part);
        }
      part->count++;
      g_hash_table_insert (known, key, part);
    }
  return parts;
}

GPtrArray *
catalog_describe (const Model *model, uint32_t part, GCancellable *cancellable, GError **warning)
{
  g_autofree OpitzEntries *entries = opitz_entries_load (model, warning);
  g_autoptr (GPtrArray) parts = list_parts (model, part);

  parallel_for (parts->len, describe_part, &(Describing){ model, entries, parts }, cancellable);
  return g_cancellable_is_cancelled (cancellable) ? NULL : g_steal_pointer (&parts);
}
