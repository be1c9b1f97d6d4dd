/* From a model to what the catalogue keeps of its parts. */
#include "core/base/parallel.h"
#include "core/catalog/record.h"
#include "core/model/blob.h"
#include "core/opitz/opitz.h"

G_STATIC_ASSERT (FULL_CODE_LENGTH == OPITZ_DIGITS + OPITZ_SECONDARY_PLACES);

/* Turned, with no deviation. */
#define LAST_ROUND_CLASS 2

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

/* The box of a round part is measured on its mesh, and so is a little small. */
static void
measure_sides (const OpitzCode *code, double sides[3])
{
  bool is_round = code->turned && code->digits[OPITZ_CLASS].found <= LAST_ROUND_CLASS;

  sides[0] = is_round ? MAX (code->length, code->diameter) : code->sides[0];
  sides[1] = is_round ? code->diameter : code->sides[1];
  sides[2] = is_round ? MIN (code->length, code->diameter) : code->sides[2];
}

/* Each axis points away from the bulk of the material, so that a picture from that side looks into pockets.
 */
static void
find_axes (const OpitzCode *code, const Shape *shape, const Placement *placement, Vec3 axes[3])
{
  const Vec3 own[3] = { code->box.x, code->box.y, code->box.z };
  Vec3 bulk = vec3_sub (shape->centroid, code->box.origin);

  for (int i = 0; i < 3; i++)
    axes[i] = placement_direction (placement, vec3_dot (own[i], bulk) > 0 ? vec3_negate (own[i]) : own[i]);
}

static void
describe_part (guint index, gpointer data)
{
  const Describing *work = data;
  CatalogPart *part = work->parts->pdata[index];
  uint32_t shape_index = work->model->parts[part->index].shape;
  const Shape *shape = &work->model->shapes[shape_index];
  g_autoptr (OpitzCode) code =
      opitz_code_new (shape, work->entries != NULL ? &work->entries[shape_index] : NULL);
  OpitzText full = opitz_full_code (code);
  int length = 0;

  memset (part->code, '-', FULL_CODE_LENGTH);
  for (const char *at = full.text; *at != '\0' && length < FULL_CODE_LENGTH; at++)
    if (*at != ' ')
      part->code[length++] = *at;
  measure_sides (code, part->sides);
  find_axes (code, shape, &work->model->parts[part->index].placement, part->axes);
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

static bool
is_copy (const CatalogPart *a, const CatalogPart *b)
{
  return fingerprint_volumes_agree (a->volume, b->volume) && g_str_equal (a->name, b->name)
         && g_str_equal (a->code, b->code)
         && fingerprint_compare (a->fingerprint, b->fingerprint) == DUPLICATE_EXACT;
}

/* Some exporters write each copy of a part as a shape of its own. */
static void
join_copies (GPtrArray *parts)
{
  for (guint i = 0; i < parts->len; i++)
    for (guint j = parts->len - 1; j > i; j--)
      if (is_copy (parts->pdata[i], parts->pdata[j]))
        {
          ((CatalogPart *) parts->pdata[i])->count += ((CatalogPart *) parts->pdata[j])->count;
          g_ptr_array_remove_index (parts, j);
        }
}

GPtrArray *
catalog_describe (const Analysis *analysis, uint32_t part, GCancellable *cancellable, GError **error)
{
  if (!analysis_run (analysis, STAGE_CODE_ENTRIES, NULL, cancellable, error))
    return NULL;

  const Model *model = analysis_model (analysis);
  const OpitzEntries *entries = analysis_code_entries (analysis);
  g_autoptr (GPtrArray) parts = list_parts (model, part);

  parallel_for (parts->len, describe_part, &(Describing){ model, entries, parts }, cancellable);
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;
  join_copies (parts);
  return g_steal_pointer (&parts);
}
