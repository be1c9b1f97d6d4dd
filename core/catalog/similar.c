/* Searching by example: one pass over the codes and descriptors, and then a closer look at the best. */
#include "core/catalog/hits.h"

/* Shapes this far apart, by likeness_distance, are half as alike as can be. */
#define HALF_LIKE_DISTANCE 0.1

/* Of the order among parts whose codes differ equally. */
#define SIZE_SHARE 0.3

/* Just under an exact duplicate's 1. Any other part scores less. */
#define MIRRORED_SCORE 0.999
#define BEST_OTHER_SCORE 0.998

typedef struct
{
  gint64 id;
  double score;
  bool suspect; /* of being a duplicate, which only its fingerprint can settle */
} Candidate;

/* Classes whose other digits come from the same tables, or nearly. */
static int
group_of (char class)
{
  return class <= '2' ? 0 : class <= '5' ? 1 : 2;
}

/* The digits that differ. In another group the rest mean other things, so all count as different. */
static int
code_distance (const char *a, const char *b)
{
  int distance = 0;

  if (group_of (a[0]) != group_of (b[0]))
    return FORM_CODE_LENGTH + 1;
  for (int i = 0; i < FORM_CODE_LENGTH; i++)
    distance += a[i] != b[i];
  return distance;
}

/* Shape and size add less than one digit does, so they order only parts whose codes differ equally. */
static double
score_of (int digits, double shape, double size, bool ignore_size)
{
  double unlike = shape / (shape + HALF_LIKE_DISTANCE);

  if (!ignore_size)
    unlike = (1 - SIZE_SHARE) * unlike + SIZE_SHARE * size;
  return BEST_OTHER_SCORE / (1 + digits + unlike);
}

static int
better_first (gconstpointer a, gconstpointer b)
{
  const Candidate *left = a, *right = b;

  if (left->score != right->score)
    return left->score < right->score ? 1 : -1;
  return (left->id > right->id) - (left->id < right->id);
}

static bool
read_likeness (Rows *rows, int column, Likeness *likeness)
{
  const void *bytes = sqlite3_column_blob (rows, column);

  if (bytes == NULL || sqlite3_column_bytes (rows, column) != sizeof likeness->values)
    return false;
  memcpy (likeness->values, bytes, sizeof likeness->values);
  for (int i = 0; i < N_LIKENESS_VALUES; i++)
    likeness->values[i] = GUINT16_FROM_LE (likeness->values[i]);
  likeness->size = sqlite3_column_double (rows, column + 1);
  return true;
}

/* Returns the score that a further part must beat. */
static double
keep_best (GArray *candidates, guint limit)
{
  g_array_sort (candidates, better_first);
  if (limit == 0 || candidates->len < limit)
    return 0;
  g_array_set_size (candidates, limit);
  return g_array_index (candidates, Candidate, limit - 1).score;
}

/* The suspects are gathered apart, since a duplicate comes first even if someone gave it another code. */
static void
scan (Catalog *catalog, const CatalogQuery *query, const CatalogPart *example, bool ignore_size, GArray *best,
      GArray *suspects)
{
  g_autoptr (Rows) rows = select_wanted (catalog, AMONG_PARTS, query, "id, code, volume, likeness, size", "");
  double bar = 0;

  while (database_next (catalog, rows))
    {
      const char *code = rows_string (rows, 1);
      if (strnlen (code, FORM_CODE_LENGTH) < FORM_CODE_LENGTH)
        continue;

      int digits = code_distance (example->code, code);
      bool same_volume = fingerprint_volumes_agree (example->volume, sqlite3_column_double (rows, 2));
      Likeness likeness;
      if ((!same_volume && score_of (digits, 0, 0, true) < bar) || !read_likeness (rows, 3, &likeness))
        continue;

      double shape = likeness_distance (&example->likeness, &likeness);
      double size = likeness_size_distance (&example->likeness, &likeness);
      Candidate candidate = { sqlite3_column_int64 (rows, 0), score_of (digits, shape, size, ignore_size),
                              same_volume && shape < LIKENESS_NOISE && size < LIKENESS_NOISE };
      if (candidate.suspect)
        g_array_append_val (suspects, candidate);
      else if (candidate.score >= bar)
        g_array_append_val (best, candidate);
      if (query->limit > 0 && best->len / 2 >= query->limit)
        bar = keep_best (best, query->limit);
    }
  keep_best (best, query->limit);
  keep_best (suspects, 0);
}

static Duplicate
compare_stored (Catalog *catalog, gint64 id, const CatalogPart *example)
{
  g_autoptr (Rows) rows = database_query (catalog, "SELECT fingerprint FROM details WHERE id = ?", "i", id);
  g_autoptr (GBytes) stored = database_next (catalog, rows) ? rows_bytes (rows, 0) : NULL;

  return stored != NULL ? fingerprint_compare (example->fingerprint, stored) : DUPLICATE_NONE;
}

/* Stops once there are enough exact duplicates: a catalogue may hold one screw thousands of times. */
static void
settle_suspects (Catalog *catalog, const CatalogPart *example, const GArray *suspects, guint limit,
                 GArray *best)
{
  guint n_exact = 0;

  for (guint i = 0; i < suspects->len && (limit == 0 || n_exact < limit); i++)
    {
      Candidate candidate = g_array_index (suspects, Candidate, i);
      Duplicate duplicate = compare_stored (catalog, candidate.id, example);

      if (duplicate != DUPLICATE_NONE)
        candidate.score = duplicate == DUPLICATE_EXACT ? 1 : MIRRORED_SCORE;
      n_exact += duplicate == DUPLICATE_EXACT;
      g_array_append_val (best, candidate);
    }
  keep_best (best, limit);
}

GPtrArray *
catalog_find_similar (Catalog *catalog, const CatalogQuery *query, const char *path,
                      const CatalogPart *example, bool ignore_size, GError **error)
{
  g_autoptr (GArray) best = g_array_new (FALSE, FALSE, sizeof (Candidate));
  g_autoptr (GArray) suspects = g_array_new (FALSE, FALSE, sizeof (Candidate));
  g_autoptr (GPtrArray) hits = hit_array_new ();

  database_begin_reading (catalog);
  scan (catalog, query, example, ignore_size, best, suspects);
  settle_suspects (catalog, example, suspects, query->limit, best);
  for (guint i = 0; i < best->len; i++)
    {
      const Candidate *candidate = &g_array_index (best, Candidate, i);
      CatalogHit *hit = hit_load_part (catalog, candidate->id);
      if (hit == NULL)
        continue;

      hit->score = candidate->score;
      hit->digits_apart = (guint) code_distance (example->code, hit->part.code);
      if (hit->score >= MIRRORED_SCORE)
        hit->duplicate = hit->score > MIRRORED_SCORE ? DUPLICATE_EXACT : DUPLICATE_MIRRORED;
      hit->is_example = hit->duplicate == DUPLICATE_EXACT && hit->machine[0] == '\0'
                        && g_str_equal (hit->path, path) && g_str_equal (hit->part.name, example->name);
      g_ptr_array_insert (hits, hit->is_example ? 0 : -1, hit);
    }
  return database_end (catalog, error) ? g_steal_pointer (&hits) : NULL;
}
