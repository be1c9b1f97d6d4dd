#include "app/cli/catalog.h"
#include "app/cli/commands.h"
#include "core/results/json.h"

#include <stdio.h>

static char *catalog_path, *part_name;
static gboolean ignore_size;
static CatalogQuery query = { .limit = 20 };

static const GOptionEntry options[] = {
  CATALOG_OPTION (&catalog_path),
  { "part", 0, 0, G_OPTION_ARG_STRING, &part_name,
    N_ ("The example, by id or name (default: each part in turn)"), N_ ("PART") },
  { "ignore-size", 0, 0, G_OPTION_ARG_NONE, &ignore_size, N_ ("Set size aside, and go by code and shape"),
    NULL },
  QUERY_OPTIONS (&query),
  { NULL },
};

typedef struct
{
  const CatalogPart *example;
  const CatalogHit *hit;
} Result;

static const char *
duplicate_label (const CatalogHit *hit)
{
  if (hit->is_example)
    return _ ("itself");
  return hit->duplicate == DUPLICATE_EXACT      ? _ ("exact")
         : hit->duplicate == DUPLICATE_MIRRORED ? _ ("mirrored")
                                                : "";
}

static void
print_table (const CatalogPart *example, const GPtrArray *hits)
{
  g_autoptr (Table) table = table_new (_ (">Score"), C_ ("column heading", "Duplicate"), _ ("Code"),
                                       _ ("Part"), _ ("Size (mm)"), _ ("File"), _ ("Note"), NULL);
  g_autofree char *code = catalog_format_code (example->code);
  g_autofree char *id = g_strdup (example->id);

  for (char *at = id; *at != '\0'; at++)
    *at = g_ascii_iscntrl (*at) ? ' ' : *at;
  for (guint i = 0; i < hits->len; i++)
    {
      table_add (table, "%.3f", ((const CatalogHit *) hits->pdata[i])->score);
      table_add (table, "%s", duplicate_label (hits->pdata[i]));
      command_tabulate_hit (table, hits->pdata[i]);
    }
  printf (hits->len > 0 ? _ ("Like %s, code %s:\n") : _ ("Nothing was found for %s, code %s.\n"), id, code);
  table_print (table);
}

static int
better_first (gconstpointer a, gconstpointer b)
{
  double left = ((const Result *) a)->hit->score, right = ((const Result *) b)->hit->score;

  return (left < right) - (left > right);
}

/* `found` has an array of hits for each example. */
static void
print_json (const Model *model, const GPtrArray *examples, const GPtrArray *found)
{
  g_autoptr (JsonBuilder) json = command_begin_json (model);
  g_autoptr (GArray) results = g_array_new (FALSE, FALSE, sizeof (Result));

  for (guint i = 0; i < found->len; i++)
    {
      const GPtrArray *hits = found->pdata[i];
      for (guint j = 0; j < hits->len; j++)
        g_array_append_vals (results, &(Result){ examples->pdata[i], hits->pdata[j] }, 1);
    }
  g_array_sort (results, better_first);
  report_begin_array (json, "results");
  for (guint i = 0; i < results->len; i++)
    {
      const Result *result = &g_array_index (results, Result, i);
      report_begin_object (json, NULL);
      command_report_hit (json, result->hit);
      report_number (json, "score", result->hit->score);
      report_string (json, "duplicate", duplicate_name (result->hit->duplicate));
      report_string (json, "example", result->example->id);
      report_boolean (json, "is_example", result->hit->is_example);
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
  command_print_json (json);
}

static ExitStatus
run (const Invocation *invocation, GError **error)
{
  g_autoptr (Catalog) catalog = command_open_for_search (catalog_path, &query, error);
  g_autoptr (Analysis) analysis = catalog != NULL ? command_open (invocation, NULL, error) : NULL;
  const Model *model = analysis != NULL ? analysis_model (analysis) : NULL;
  uint32_t part = NO_INDEX;

  if (model == NULL || (part_name != NULL && (part = model_find_part (model, part_name, error)) == NO_INDEX))
    return STATUS_ERROR;

  g_autoptr (GPtrArray) examples = catalog_describe (analysis, part, NULL, error);
  g_autoptr (GPtrArray) found = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  if (examples == NULL)
    return STATUS_ERROR;
  for (guint i = 0; i < examples->len; i++)
    {
      GPtrArray *hits =
          catalog_find_similar (catalog, &query, model->path, examples->pdata[i], ignore_size, error);
      if (hits == NULL)
        return STATUS_ERROR;
      g_ptr_array_add (found, hits);
    }
  if (invocation->json)
    print_json (model, examples, found);
  for (guint i = 0; !invocation->json && i < found->len; i++)
    {
      printf ("%s", i > 0 ? "\n" : "");
      print_table (examples->pdata[i], found->pdata[i]);
    }
  return STATUS_DONE;
}

const Command similar_command = {
  .name = "similar",
  .usage = "FILE --catalog F [--part P]",
  .summary = N_ ("Find the parts in a catalogue that are most like a given one"),
  .example = "tenon-cli similar vice.step --part Handle --catalog parts.db --ignore-size",
  .flags = TAKES_MODEL,
  .options = options,
  .run = run,
};
