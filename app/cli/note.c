#include "app/cli/catalog.h"
#include "app/cli/commands.h"
#include "core/base/error.h"
#include "core/results/json.h"

#include <stdio.h>

static char *catalog_path, *part, *text;

static const GOptionEntry options[] = {
  CATALOG_OPTION (&catalog_path),
  { "part", 0, 0, G_OPTION_ARG_STRING, &part, N_ ("The part, by id or name (default: the whole file)"),
    N_ ("PART") },
  { "text", 0, 0, G_OPTION_ARG_STRING, &text, N_ ("The note; an empty one removes it"), N_ ("TEXT") },
  { NULL },
};

static ExitStatus
run (const Invocation *invocation, GError **error)
{
  if (g_strv_length (invocation->arguments) != 1 || text == NULL)
    {
      g_set_error_literal (error, TENON_ERROR, TENON_ERROR_REFUSED,
                           _ ("Give one file and a text: tenon-cli note FILE --text TEXT [--part P]"));
      return STATUS_ERROR;
    }

  g_autoptr (Catalog) catalog = command_open_catalog (catalog_path, CATALOG_EXISTING, error);
  if (catalog == NULL || !catalog_set_note (catalog, invocation->arguments[0], part, text, error))
    return STATUS_ERROR;

  g_autoptr (JsonBuilder) json = command_begin_json (NULL);
  report_string (json, "note", g_strstrip (text));
  if (invocation->json)
    command_print_json (json);
  else
    (void) puts (text[0] != '\0' ? _ ("The note is saved.") : _ ("The note is removed."));
  return STATUS_DONE;
}

const Command note_command = {
  .name = "note",
  .usage = "FILE --text TEXT [--part P] --catalog F",
  .summary = N_ ("Write a note on a part or an assembly in a catalogue"),
  .example = "tenon-cli note vice.step --part Handle --text \"Bought in\" --catalog parts.db",
  .options = options,
  .run = run,
};
