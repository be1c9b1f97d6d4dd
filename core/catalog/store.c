#include "core/catalog/notes.h"
#include "core/catalog/record.h"

static void
clear_source (gpointer data)
{
  Source *source = data;

  g_free (source->path);
  g_free (source->stamp);
  g_free (source->digest);
}

static void
clear_feature (gpointer feature)
{
  g_free (((CatalogFeature *) feature)->name);
}

GArray *
feature_array_new (void)
{
  GArray *features = g_array_new (FALSE, FALSE, sizeof (CatalogFeature));

  g_array_set_clear_func (features, clear_feature);
  return features;
}

Record *
record_new (const char *path)
{
  Record *record = g_new0 (Record, 1);

  record->path = g_strdup (path);
  record->sources = g_array_new (FALSE, FALSE, sizeof (Source));
  record->features = feature_array_new ();
  g_array_set_clear_func (record->sources, clear_source);
  return record;
}

void
record_free (Record *record)
{
  g_free (record->path);
  g_free (record->name);
  g_free (record->recipe);
  g_array_unref (record->sources);
  g_array_unref (record->features);
  g_clear_pointer (&record->parts, g_ptr_array_unref);
  g_bytes_unref (record->thumbnail);
  g_free (record);
}

static void
store_part (Catalog *catalog, gint64 file, const CatalogPart *part)
{
  uint16_t values[N_LIKENESS_VALUES];

  for (int i = 0; i < N_LIKENESS_VALUES; i++)
    values[i] = GUINT16_TO_LE (part->likeness.values[i]);

  g_autoptr (GBytes) likeness = g_bytes_new (values, sizeof values);
  database_run (catalog, "INSERT INTO parts VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", "itddbtt", file, part->code,
                part->volume, part->likeness.size, likeness, part->id, part->name);
  database_run (catalog, "INSERT INTO details VALUES (last_insert_rowid(), ?, ?, ?, ?, ?, ?)", "idddbb",
                (gint64) part->count, part->sides[0], part->sides[1], part->sides[2], part->fingerprint,
                part->thumbnail);
}

bool
record_store (Catalog *catalog, const Record *record)
{
  const char *digest = g_array_index (record->sources, Source, 0).digest;
  bool is_new = database_run (catalog, "SELECT 1 FROM files WHERE path = ?", "t", record->path) == 0;

  /* Another machine's entry for the same content at the same path is of a folder that the two share. */
  database_run (catalog, "DELETE FROM files WHERE path = ? AND (machine = '' OR digest = ?)", "tt",
                record->path, digest);
  database_run (catalog, "INSERT INTO files VALUES (NULL, ?, '', ?, ?, ?, ?, ?, ?, ?)", "ttttiiit",
                record->path, digest, record_rules (), record->recipe, record->device, g_get_real_time (),
                (gint64) record->n_parts, record->name);

  gint64 file = sqlite3_last_insert_rowid (catalog->connection);
  database_run (catalog, "INSERT INTO pictures VALUES (?, ?)", "ib", file, record->thumbnail);
  for (guint i = 0; i < record->sources->len; i++)
    {
      const Source *source = &g_array_index (record->sources, Source, i);
      database_run (catalog, "INSERT OR IGNORE INTO sources VALUES (?, ?, ?, ?)", "ittt", file, source->path,
                    source->stamp, source->digest);
    }
  for (guint i = 0; i < record->features->len; i++)
    {
      const CatalogFeature *feature = &g_array_index (record->features, CatalogFeature, i);
      database_run (catalog,
                    "INSERT INTO features VALUES (?, ?, ?, ?)"
                    " ON CONFLICT DO UPDATE SET count = count + excluded.count",
                    "itti", file, result_row (feature->kind)->classes->name, feature->name,
                    (gint64) feature->count);
    }
  for (guint i = 0; i < record->parts->len; i++)
    store_part (catalog, file, record->parts->pdata[i]);
  notes_follow_content (catalog, record->path, digest, is_new);
  notes_place (catalog, record->path);
  return is_new;
}
