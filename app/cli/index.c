#include "core/catalog/index.h"

#include "app/cli/catalog.h"
#include "app/cli/commands.h"
#include "app/cli/definitions.h"
#include "core/base/error.h"
#include "core/results/json.h"
#include "ui/render/thumbnails.h"

#include <stdio.h>

#define MOST_JOBS 256

static struct
{
  char *catalog;
  GStrv merge, forget, library;
  gboolean update, no_thumbnails;
  int jobs;
} given;

static const GOptionEntry options[] = {
  CATALOG_OPTION (&given.catalog),
  { "update", 0, 0, G_OPTION_ARG_NONE, &given.update, N_ ("Also index every path that was indexed before"),
    NULL },
  { "merge", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.merge,
    N_ ("Add the content of another catalogue; may be repeated"), N_ ("FILE") },
  { "forget", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.forget,
    N_ ("Take a file or folder out of the catalogue; may be repeated"), N_ ("PATH") },
  { "jobs", 'j', 0, G_OPTION_ARG_INT, &given.jobs,
    N_ ("Files to read at a time (default: one for each processor)"), N_ ("N") },
  { "no-thumbnails", 0, 0, G_OPTION_ARG_NONE, &given.no_thumbnails, N_ ("Draw no pictures"), NULL },
  LIBRARY_OPTION (&given.library),
  { NULL },
};

static bool
check_options (const Invocation *invocation, GError **error)
{
  const char *fault = NULL;

  if (invocation->arguments[0] == NULL && !given.update && given.merge == NULL && given.forget == NULL)
    fault = _ ("Give files or folders: tenon-cli index PATH... --catalog F");
  else if (given.jobs < 0 || given.jobs > MOST_JOBS)
    fault = _ ("--jobs takes a count from 1 to 256");
  if (fault != NULL)
    g_set_error_literal (error, TENON_ERROR, TENON_ERROR_REFUSED, fault);
  return fault == NULL;
}

typedef bool (*Change) (Catalog *catalog, const char *path, guint *count, GError **error);

static bool
change_each (Catalog *catalog, Change change, GStrv paths, guint *sum, GError **error)
{
  for (guint i = 0, count = 0; paths != NULL && paths[i] != NULL; i++)
    {
      if (!change (catalog, paths[i], &count, error))
        return false;
      *sum += count;
    }
  return true;
}

static Offscreen *
start_drawing (void)
{
  g_autoptr (GError) cause = NULL;
  Offscreen *offscreen = offscreen_new (&cause);

  if (offscreen == NULL)
    {
      g_autofree char *message = g_strdup_printf (_ ("Parts get no thumbnails. %s"), cause->message);
      command_warn (message);
    }
  return offscreen;
}

static IndexReport *
index_paths (Catalog *catalog, const Invocation *invocation, GError **error)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) roots = given.update ? catalog_list_roots (catalog, error) : g_new0 (char *, 1);
  g_autoptr (Library) library = roots != NULL ? command_load_library (given.library, error) : NULL;

  if (library == NULL)
    return NULL;
  g_strv_builder_addv (builder, (const char **) invocation->arguments);
  g_strv_builder_addv (builder, (const char **) roots);

  g_auto (GStrv) paths = g_strv_builder_end (builder);
  g_autoptr (GPtrArray) definitions = library_definitions (library);
  g_autoptr (Offscreen) offscreen = given.no_thumbnails || paths[0] == NULL ? NULL : start_drawing ();
  IndexOptions settings = { invocation->request, (guint) given.jobs,
                            offscreen != NULL ? thumbnails_paint : NULL, offscreen };

  settings.request.definitions = definitions;
  return catalog_index (catalog, (const char *const *) paths, &settings, command_progress (), NULL, error);
}

static void
print_report (const Invocation *invocation, const IndexReport *report, guint merged,
              const CatalogTotals *totals)
{
  const struct
  {
    const char *name, *label;
    guint count;
  } rows[] = {
    { "added", _ ("Added"), report->added },    { "unchanged", _ ("Unchanged"), report->unchanged },
    { "failed", _ ("Failed"), report->failed }, { "forgotten", _ ("Forgotten"), report->forgotten },
    { "merged", _ ("Merged"), merged },         { "files", _ ("In the catalogue"), totals->n_files },
  };
  g_autoptr (Table) table = table_new (_ ("Files"), _ (">Count"), NULL);
  g_autoptr (JsonBuilder) json = command_begin_json (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      report_index (json, rows[i].name, rows[i].count);
      table_add (table, "%s", rows[i].label);
      table_add (table, "%u", rows[i].count);
    }
  report_index (json, "parts", totals->n_parts);
  report_begin_array (json, "warnings");
  for (guint i = 0; i < report->warnings->len; i++)
    {
      command_warn (report->warnings->pdata[i]);
      report_string (json, NULL, report->warnings->pdata[i]);
    }
  json_builder_end_array (json);
  if (invocation->json)
    command_print_json (json);
  else
    {
      table_print (table);
      printf (ngettext ("The catalogue holds %u part.\n", "The catalogue holds %u parts.\n", totals->n_parts),
              totals->n_parts);
    }
}

static ExitStatus
run (const Invocation *invocation, GError **error)
{
  CatalogMode mode =
      invocation->arguments[0] != NULL || given.merge != NULL ? CATALOG_CREATE : CATALOG_EXISTING;
  g_autoptr (Catalog) catalog =
      check_options (invocation, error) ? command_open_catalog (given.catalog, mode, error) : NULL;
  CatalogTotals totals = { 0 };
  guint forgotten = 0, merged = 0;

  if (catalog == NULL || !change_each (catalog, catalog_forget, given.forget, &forgotten, error)
      || !change_each (catalog, catalog_merge, given.merge, &merged, error))
    return STATUS_ERROR;

  g_autoptr (IndexReport) report = index_paths (catalog, invocation, error);
  if (report == NULL || !catalog_count (catalog, &totals, error))
    return STATUS_ERROR;
  report->forgotten += forgotten;
  print_report (invocation, report, merged, &totals);
  return report->failed > 0 ? STATUS_ERROR : STATUS_DONE;
}

const Command index_command = {
  .name = "index",
  .usage = "PATH... --catalog F",
  .summary = N_ ("Add files and folders to a catalogue, or merge other catalogues into it"),
  .example = "tenon-cli index vault/ --catalog parts.db --jobs 4",
  .flags = TAKES_OPENING | TAKES_TOLERANCE,
  .options = options,
  .run = run,
};
