#include "core/analysis/waiting.h"
#include "app/cli/catalog.h"
#include "app/cli/commands.h"
#include "app/cli/definitions.h"
#include "core/base/error.h"
#include "core/catalog/waiting-notes.h"
#include "core/results/json.h"

#include <stdio.h>

static char *catalog_path;
static GStrv library_paths, discarded;

static const GOptionEntry options[] = {
  { "discard", 0, 0, G_OPTION_ARG_STRING_ARRAY, &discarded,
    N_ ("Delete the one with this key, and list the rest; may be repeated"), N_ ("KEY") },
  CATALOG_OPTION (&catalog_path),
  LIBRARY_OPTION (&library_paths),
  { NULL },
};

/* A note may have several lines, and a row has one. */
static char *
on_one_line (const char *text)
{
  return g_strdelimit (g_strdup (text), "\n\r\t", ' ');
}

static void
print_decisions (const GPtrArray *waiting)
{
  g_autoptr (Table) table = table_new (_ ("Key"), _ ("Decision"), _ ("Why it waits"), NULL);

  for (guint i = 0; i < waiting->len; i++)
    {
      const WaitingDecision *decision = waiting->pdata[i];

      table_add (table, "%s", decision->key);
      table_take (table, on_one_line (decision->description));
      table_add (table, "%s", missing_label (decision->missing));
    }
  table_print (table);
  if (waiting->len == 0)
    (void) puts (_ ("No decision is waiting."));
}

static void
report_decisions (const Model *model, const GPtrArray *waiting)
{
  g_autoptr (JsonBuilder) json = command_begin_json (model);

  report_begin_array (json, "waiting");
  for (guint i = 0; i < waiting->len; i++)
    {
      const WaitingDecision *decision = waiting->pdata[i];

      report_begin_object (json, NULL);
      report_string (json, "key", decision->key);
      report_string (json, "kind", decision->kind);
      report_string (json, "description", decision->description);
      report_strings (json, "parts", (const char *const *) decision->parts, g_strv_length (decision->parts));
      report_string (json, "missing", missing_name (decision->missing));
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
  command_print_json (json);
}

static ExitStatus
run_on_model (const Invocation *invocation, GError **error)
{
  g_autoptr (Library) library = command_load_library (library_paths, error);
  g_autoptr (Analysis) analysis =
      library != NULL ? command_open_with_library (invocation, library, error) : NULL;

  if (analysis == NULL || !command_run_stage (analysis, STAGE_MATCHES, error))
    return STATUS_ERROR;

  const Recognition *recognition = analysis_recognition (analysis);
  for (guint i = 0; discarded != NULL && discarded[i] != NULL; i++)
    if (!decisions_discard (recognition, discarded[i], error))
      return STATUS_ERROR;

  g_autoptr (GPtrArray) waiting = decisions_list_waiting (recognition, error);
  if (waiting == NULL)
    return STATUS_ERROR;
  if (invocation->json)
    report_decisions (analysis_model (analysis), waiting);
  else
    print_decisions (waiting);
  return STATUS_DONE;
}

static void
print_notes (const GPtrArray *waiting)
{
  g_autoptr (Table) table =
      table_new (_ ("Key"), _ ("File"), _ ("Part"), _ ("Note"), _ ("Why it waits"), NULL);

  for (guint i = 0; i < waiting->len; i++)
    {
      const WaitingNote *note = waiting->pdata[i];

      table_add (table, "%s", note->key);
      table_take (table, g_filename_display_name (note->path));
      table_add (table, "%s", note->name);
      table_take (table, on_one_line (note->text));
      table_add (table, "%s", waiting_note_cause (note));
    }
  table_print (table);
  if (waiting->len == 0)
    (void) puts (_ ("No note is waiting."));
}

static void
report_notes (const GPtrArray *waiting)
{
  g_autoptr (JsonBuilder) json = command_begin_json (NULL);

  report_begin_array (json, "waiting");
  for (guint i = 0; i < waiting->len; i++)
    {
      const WaitingNote *note = waiting->pdata[i];
      g_autofree char *file = g_filename_display_name (note->path);

      report_begin_object (json, NULL);
      report_string (json, "key", note->key);
      report_string (json, "kind", "note");
      report_string (json, "file", file);
      report_string (json, "name", note->name);
      report_number (json, "volume", note->volume);
      report_string (json, "note", note->text);
      report_string (json, "missing", note->has_file ? "part" : "file");
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
  command_print_json (json);
}

static ExitStatus
run_on_catalog (const Invocation *invocation, GError **error)
{
  g_autoptr (Catalog) catalog = command_open_catalog (catalog_path, CATALOG_EXISTING, error);

  if (catalog == NULL)
    return STATUS_ERROR;
  for (guint i = 0; discarded != NULL && discarded[i] != NULL; i++)
    if (!catalog_discard_note (catalog, discarded[i], error))
      return STATUS_ERROR;

  g_autoptr (GPtrArray) waiting = catalog_list_waiting (catalog, error);
  if (waiting == NULL)
    return STATUS_ERROR;
  if (invocation->json)
    report_notes (waiting);
  else
    print_notes (waiting);
  return STATUS_DONE;
}

static ExitStatus
run (const Invocation *invocation, GError **error)
{
  guint n_files = g_strv_length (invocation->arguments);

  if (n_files == 0)
    return run_on_catalog (invocation, error);
  if (n_files == 1 && catalog_path == NULL)
    return run_on_model (invocation, error);
  g_set_error_literal (error, TENON_ERROR, TENON_ERROR_REFUSED,
                       _ ("Give one file for its decisions, or no file for the catalogue's notes"));
  return STATUS_ERROR;
}

const Command waiting_command = {
  .name = "waiting",
  .usage = "[FILE | --catalog F] [--discard KEY]",
  .summary = N_ ("List a model's decisions, or a catalogue's notes, that cannot be placed"),
  .example = "tenon-cli waiting vice.step",
  .flags = TAKES_OPENING | TAKES_TOLERANCE,
  .options = options,
  .run = run,
};
