#include "app/cli/catalog.h"
#include "app/cli/commands.h"
#include "core/base/error.h"
#include "core/results/json.h"

#include <stdio.h>

static char *catalog_path;
static gboolean assemblies;
static CatalogQuery query = { .limit = 50 };

static const GOptionEntry options[] = {
  CATALOG_OPTION (&catalog_path),
  QUERY_OPTIONS (&query),
  { "assemblies", 0, 0, G_OPTION_ARG_NONE, &assemblies,
    N_ ("List assemblies, not parts, as --feature does without --code"), NULL },
  { NULL },
};

static void
print_table (const GPtrArray *hits, guint n_found)
{
  g_autoptr (Table) table =
      assemblies ? table_new (_ ("Assembly"), _ (">Parts"), _ ("Features"), _ ("File"), _ ("Note"), NULL)
                 : table_new (_ ("Code"), _ ("Part"), _ ("Size (mm)"), _ ("File"), _ ("Note"), NULL);

  for (guint i = 0; i < hits->len; i++)
    command_tabulate_hit (table, hits->pdata[i]);
  table_print (table);
  if (n_found == 0)
    (void) puts (_ ("Nothing in the catalogue matches."));
  else if (n_found > hits->len)
    printf (_ ("Shown: %u of %u. Raise --limit for more.\n"), hits->len, n_found);
}

static void
print_json (const GPtrArray *hits, guint n_found)
{
  g_autoptr (JsonBuilder) json = command_begin_json (NULL);

  report_index (json, "found", n_found);
  report_begin_array (json, "results");
  for (guint i = 0; i < hits->len; i++)
    {
      report_begin_object (json, NULL);
      command_report_hit (json, hits->pdata[i]);
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
  command_print_json (json);
}

static ExitStatus
run (const Invocation *invocation, GError **error)
{
  guint n_found = 0;

  if (g_strv_length (invocation->arguments) + (query.code != NULL) > 1)
    {
      g_set_error_literal (error, TENON_ERROR, TENON_ERROR_REFUSED,
                           _ ("Give one code, in quotes: tenon-cli search \"1[0-3]??0\" --catalog F"));
      return STATUS_ERROR;
    }
  if (query.code == NULL)
    query.code = invocation->arguments[0];
  assemblies = assemblies || (query.features != NULL && query.code == NULL);

  g_autoptr (Catalog) catalog = command_open_for_search (catalog_path, &query, error);
  g_autoptr (GPtrArray) hits =
      catalog == NULL
          ? NULL
          : (assemblies ? catalog_find_assemblies : catalog_find_parts) (catalog, &query, &n_found, error);
  if (hits == NULL)
    return STATUS_ERROR;
  (invocation->json ? print_json : print_table) (hits, n_found);
  return STATUS_DONE;
}

const Command search_command = {
  .name = "search",
  .usage = "[CODE] [--feature NAME] [--text TEXT] --catalog F",
  .summary = N_ ("Search a catalogue by code, feature or text"),
  .example = "tenon-cli search \"[0-2]1??0\" --catalog parts.db",
  .options = options,
  .run = run,
};
