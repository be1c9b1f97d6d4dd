/* The commands that hand results to someone else: `export` and `report`. */
#include "app/cli/commands.h"
#include "app/cli/definitions.h"
#include "core/base/save.h"
#include "core/query/gather.h"
#include "core/report/csv.h"
#include "core/report/instances.h"
#include "core/report/tables.h"
#include "ui/report/report.h"

static struct
{
  char *output, *table, *filter;
  GStrv library;
  gboolean decimal_comma;
} given;

static const GOptionEntry export_options[] = {
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output,
    N_ ("The file to write: F.csv for a spreadsheet, or F.nrep for the feature instances"), N_ ("F") },
  { "table", 0, 0, G_OPTION_ARG_STRING, &given.table,
    N_ ("What the CSV lists: features (the default), interlocks, joints, contacts or parts"), N_ ("NAME") },
  { "filter", 0, 0, G_OPTION_ARG_STRING, &given.filter,
    N_ ("Only what this search finds, such as \"diameter > 8 and not dismissed\""), N_ ("TEXT") },
  { "decimal-comma", 0, 0, G_OPTION_ARG_NONE, &given.decimal_comma,
    N_ ("Write 1,5 and semicolons, for a spreadsheet that expects them"), NULL },
  LIBRARY_OPTION (&given.library),
  { NULL },
};

static const GOptionEntry report_options[] = {
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, N_ ("The page to write"), N_ ("F.html") },
  LIBRARY_OPTION (&given.library),
  { NULL },
};

/* With the contacts, and with the matches unless `library` is NULL. */
static bool
open_haystack (const Invocation *invocation, const Library *library, Haystack *haystack, GError **error)
{
  haystack->contacts = command_find_contacts (invocation, error);
  if (haystack->contacts == NULL)
    return false;
  haystack->model = model_ref (haystack->contacts->model);
  if (library == NULL)
    return true;

  g_autoptr (Recognition) recognition = command_recognize (haystack->contacts, library);
  haystack->reviews = command_load_reviews (recognition);
  return true;
}

static ExitStatus
save (const Invocation *invocation, const Model *model, const char *text, GError **error)
{
  if (!save_text (given.output, text, error))
    return STATUS_ERROR;
  command_print_written (invocation, model, given.output);
  return STATUS_DONE;
}

static const TableKind *
check_export_options (GError **error)
{
  const TableKind *table = given.table != NULL ? table_kind_find (given.table) : table_kinds;
  const char *fault = NULL;

  if (!command_output_is (given.output, ".csv") && !command_output_is (given.output, ".nrep"))
    fault = _ ("Name the file with --output F.csv or --output F.nrep");
  else if (table == NULL)
    fault = _ ("--table takes features, interlocks, joints, contacts or parts");
  else if (command_output_is (given.output, ".nrep") && (table->kind != FINDING_MATCH || given.decimal_comma))
    fault = _ ("--table and --decimal-comma are for CSV files");
  if (fault != NULL)
    g_set_error_literal (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, fault);
  return fault == NULL ? table : NULL;
}

static ExitStatus
run_export (const Invocation *invocation, GError **error)
{
  const TableKind *table = check_export_options (error);
  bool with_matches = table != NULL && table->kind == FINDING_MATCH;
  g_autoptr (Library) library = with_matches ? command_load_library (given.library, error) : NULL;
  g_auto (Haystack) haystack = { NULL };

  if (table == NULL || (with_matches && library == NULL)
      || !open_haystack (invocation, library, &haystack, error)
      || !haystack_complete (&haystack, table->kind, command_progress (), NULL, error))
    return STATUS_ERROR;

  g_autoptr (Query) query =
      query_parse (given.filter != NULL ? given.filter : "",
                   haystack.reviews != NULL ? haystack.reviews->recognition : NULL, NULL, error);
  if (query == NULL)
    {
      g_prefix_error (error, "--filter: ");
      return STATUS_ERROR;
    }

  g_autoptr (Findings) findings = findings_search (&haystack, query, NULL);
  g_autofree char *text =
      command_output_is (given.output, ".csv")
          ? csv_format (findings, table->kind, given.decimal_comma ? CSV_COMMA : CSV_POINT)
          : instances_format (findings);
  return save (invocation, haystack.model, text, error);
}

static ExitStatus
run_report (const Invocation *invocation, GError **error)
{
  if (!command_output_is (given.output, ".html") && !command_output_is (given.output, ".htm"))
    {
      g_set_error_literal (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                           _ ("Name the page with --output F.html"));
      return STATUS_ERROR;
    }

  g_autoptr (Library) library = command_load_library (given.library, error);
  g_auto (Haystack) haystack = { NULL };
  if (library == NULL || !open_haystack (invocation, library, &haystack, error)
      || !haystack_complete (&haystack, FINDING_INTERLOCK, command_progress (), NULL, error)
      || !haystack_complete (&haystack, FINDING_JOINT, command_progress (), NULL, error))
    return STATUS_ERROR;

  g_autofree char *warning = NULL;
  g_autofree char *page = report_format (&haystack, library, &warning, command_progress (), NULL);
  if (warning != NULL)
    command_warn (warning);
  return save (invocation, haystack.model, page, error);
}

const Command export_command = {
  .name = "export",
  .usage = "FILE --output F.csv|F.nrep",
  .summary = N_ ("Write the results as CSV, or as a feature instance file"),
  .example = "tenon-cli export gearbox.step --filter 'diameter > 8' --output joints.csv",
  .flags = TAKES_MODEL | TAKES_TOLERANCE,
  .options = export_options,
  .run = run_export,
};

const Command report_command = {
  .name = "report",
  .usage = "FILE --output F.html",
  .summary = N_ ("Write one page, with pictures, for someone who does not have Tenon"),
  .example = "tenon-cli report vice.step --output vice.html",
  .flags = TAKES_MODEL | TAKES_TOLERANCE,
  .options = report_options,
  .run = run_report,
};
