/* Searching by code, text and feature. A statement is put together from fixed pieces, and what the user typed
 * is only ever bound. */
#include "core/catalog/code-pattern.h"
#include "core/catalog/hits.h"
#include "core/catalog/notes.h"

/* The name, the path and the note. */
#define N_TEXT_PARAMETERS 3

#define NOTE_HAS_TEXT "NOT replaced AND contains(text, ?)"

/* A + keeps SQLite from leaping about the table by an index, and CROSS has it start from the few notes. */
static const struct
{
  const char *from, *code, *feature, *text;
} pieces[] = {
  [AMONG_PARTS] = { "parts WHERE true", "code GLOB ?", "+file",
                    "(contains(name, ?) OR +file IN (SELECT id FROM files WHERE contains(path, ?))"
                    " OR +id IN (SELECT parts.id FROM notes CROSS JOIN files USING (path)"
                    " CROSS JOIN parts ON file = files.id AND " NOTE_IS_ON_PART " WHERE " NOTE_HAS_TEXT
                    "))" },
  [AMONG_ASSEMBLIES] = { "files WHERE n_parts > 1", "id IN (SELECT file FROM parts WHERE code GLOB ?)", "id",
                         "(contains(name, ?) OR contains(path, ?) OR path IN (SELECT path FROM notes "
                         "WHERE part != '" NOTE_WAITS "' AND " NOTE_HAS_TEXT "))" },
};

/* In lower case, and with spaces, hyphens and underscores alike. */
static char *
fold (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *lower = g_utf8_casefold (valid, -1);

  return g_strdelimit (g_utf8_normalize (lower, -1, G_NORMALIZE_DEFAULT_COMPOSE), "-_", ' ');
}

/* Most names are short and ASCII, and a search goes through every one, so those are folded in place. */
static bool
contains_folded (const char *text, const char *folded)
{
  char plain[256];
  size_t i = 0;

  for (; i + 1 < sizeof plain && text[i] != '\0' && (guchar) text[i] < 0x80; i++)
    if (text[i] == '-' || text[i] == '_')
      plain[i] = ' ';
    else
      plain[i] = (char) (text[i] >= 'A' && text[i] <= 'Z' ? text[i] - 'A' + 'a' : text[i]);
  plain[i] = '\0';
  if (text[i] == '\0')
    return strstr (plain, folded) != NULL;

  g_autofree char *whole = fold (text);
  return strstr (whole, folded) != NULL;
}

static void
contains (sqlite3_context *context, int count, sqlite3_value **values)
{
  const char *text = (const char *) sqlite3_value_text (values[0]);
  const char *folded = (const char *) sqlite3_value_text (values[1]);

  sqlite3_result_int (context, text != NULL && folded != NULL && contains_folded (text, folded));
}

bool
feature_is_wanted (const char *name, const char *wanted)
{
  g_autofree char *folded = g_strstrip (fold (wanted));

  return contains_folded (name, folded);
}

static bool
is_given (const char *text)
{
  return text != NULL && text[0] != '\0';
}

Rows *
select_wanted (Catalog *catalog, Among among, const CatalogQuery *query, const char *columns,
               const char *order)
{
  g_autoptr (GString) sql = g_string_new (NULL);
  g_autoptr (GPtrArray) values = g_ptr_array_new_with_free_func (g_free);

  g_string_printf (sql, "SELECT %s FROM %s", columns, pieces[among].from);
  if (is_given (query->code) && catalog->fault == NULL)
    {
      g_string_append_printf (sql, " AND %s", pieces[among].code);
      g_ptr_array_add (values, code_pattern_to_glob (query->code, &catalog->fault));
    }
  for (guint i = 0; query->features != NULL && query->features[i] != NULL; i++)
    {
      g_string_append_printf (sql, " AND %s IN (SELECT file FROM features WHERE contains(name, ?))",
                              pieces[among].feature);
      g_ptr_array_add (values, g_strstrip (fold (query->features[i])));
    }
  if (is_given (query->text))
    {
      g_string_append_printf (sql, " AND %s", pieces[among].text);
      for (guint i = 0; i < N_TEXT_PARAMETERS; i++)
        g_ptr_array_add (values, g_strstrip (fold (query->text)));
    }
  g_string_append_printf (sql, " %s", order);
  sqlite3_create_function (catalog->connection, "contains", 2, SQLITE_UTF8 | SQLITE_DETERMINISTIC, NULL,
                           contains, NULL, NULL);

  Rows *rows = database_query (catalog, sql->str, "");
  for (guint i = 0; rows != NULL && i < values->len; i++)
    database_note (catalog, sqlite3_bind_text (rows, (int) i + 1, values->pdata[i], -1, SQLITE_TRANSIENT));
  return rows;
}

typedef struct
{
  char code[FULL_CODE_LENGTH + 1];
  gint64 id;
} Coded;

static int
lower_code_first (gconstpointer a, gconstpointer b)
{
  const Coded *left = a, *right = b;
  int order = strcmp (left->code, right->code);

  return order != 0 ? order : (left->id > right->id) - (left->id < right->id);
}

/* The first `limit` by code. Sorting here spares SQLite a leap through the table for each row, and a second
 * pass for the count. */
static GArray *
choose_parts (Catalog *catalog, const CatalogQuery *query, guint *n_found)
{
  GArray *chosen = g_array_new (FALSE, FALSE, sizeof (Coded));
  g_autoptr (Rows) rows = select_wanted (catalog, AMONG_PARTS, query, "id, code", "");
  bool trimmed = false;

  for (bool more = true; more;)
    {
      more = database_next (catalog, rows);
      if (more)
        {
          Coded coded = { .id = sqlite3_column_int64 (rows, 0) };
          g_strlcpy (coded.code, rows_string (rows, 1), sizeof coded.code);
          ++*n_found;
          if (!trimmed || lower_code_first (&coded, &g_array_index (chosen, Coded, query->limit - 1)) < 0)
            g_array_append_val (chosen, coded);
        }
      if (!more || (query->limit > 0 && chosen->len / 2 >= query->limit))
        {
          g_array_sort (chosen, lower_code_first);
          trimmed = query->limit > 0 && chosen->len > query->limit;
          g_array_set_size (chosen, trimmed ? query->limit : chosen->len);
        }
    }
  return chosen;
}

GPtrArray *
catalog_find_parts (Catalog *catalog, const CatalogQuery *query, guint *n_found, GError **error)
{
  g_autoptr (GPtrArray) hits = hit_array_new ();
  guint count = 0;

  database_begin_reading (catalog);

  g_autoptr (GArray) chosen = choose_parts (catalog, query, &count);
  for (guint i = 0; i < chosen->len; i++)
    {
      CatalogHit *hit = hit_load_part (catalog, g_array_index (chosen, Coded, i).id);
      if (hit != NULL)
        g_ptr_array_add (hits, hit);
    }
  if (n_found != NULL)
    *n_found = count;
  return database_end (catalog, error) ? g_steal_pointer (&hits) : NULL;
}

static guint
load_assemblies (Catalog *catalog, const CatalogQuery *query, GPtrArray *hits)
{
  g_autoptr (Rows) rows = select_wanted (catalog, AMONG_ASSEMBLIES, query, "id", "ORDER BY path, machine");
  guint count = 0;

  for (; database_next (catalog, rows); count++)
    if (query->limit == 0 || count < query->limit)
      {
        CatalogHit *hit = hit_load_assembly (catalog, sqlite3_column_int64 (rows, 0), query->features);
        if (hit != NULL)
          g_ptr_array_add (hits, hit);
      }
  return count;
}

GPtrArray *
catalog_find_assemblies (Catalog *catalog, const CatalogQuery *query, guint *n_found, GError **error)
{
  static const CatalogQuery everything = { 0 };
  g_autoptr (GPtrArray) hits = hit_array_new ();

  database_begin_reading (catalog);

  guint count = load_assemblies (catalog, query != NULL ? query : &everything, hits);
  if (n_found != NULL)
    *n_found = count;
  return database_end (catalog, error) ? g_steal_pointer (&hits) : NULL;
}
