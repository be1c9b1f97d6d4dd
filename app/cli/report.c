#include "ui/report/report.h"
#include "app/cli/commands.h"
#include "app/cli/definitions.h"

static struct
{
  char *output;
  GStrv library;
} given;

static const GOptionEntry options[] = {
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, N_ ("The page to write"), N_ ("F.html") },
  LIBRARY_OPTION (&given.library),
  { NULL },
};

static ExitStatus
run (const Invocation *invocation, GError **error)
{
  if (!command_output_is (given.output, ".html") && !command_output_is (given.output, ".htm"))
    {
      g_set_error_literal (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                           _ ("Name the page with --output F.html"));
      return STATUS_ERROR;
    }
  if (!command_set_output (invocation, given.output, FILE_PAGE, error))
    return STATUS_ERROR;

  g_autoptr (Library) library = command_load_library (given.library, error);
  g_autoptr (Analysis) analysis =
      library != NULL ? command_open_with_library (invocation, library, error) : NULL;
  if (analysis == NULL || !command_recognize (analysis, error))
    return STATUS_ERROR;

  g_autofree char *warning = NULL;
  g_autofree char *page = report_format (analysis, library, &warning, command_progress (), NULL, error);
  if (warning != NULL)
    command_warn (warning);
  return page != NULL ? command_save_text (invocation, analysis_model (analysis), page, error) : STATUS_ERROR;
}

const Command report_command = {
  .name = "report",
  .usage = "FILE --output F.html",
  .summary = N_ ("Write one page, with pictures, for someone who does not have Tenon"),
  .example = "tenon-cli report vice.step --output vice.html",
  .flags = TAKES_MODEL | TAKES_TOLERANCE,
  .options = options,
  .run = run,
};
