#include "core/compare/compare.h"

#include "app/cli/commands.h"
#include "app/cli/definitions.h"
#include "app/cli/table.h"
#include "core/base/error.h"
#include "core/results/json.h"

static GStrv library_paths;
static char *part_names[2];

static const GOptionEntry options[] = {
  { "part", 0, 0, G_OPTION_ARG_STRING, &part_names[0], N_ ("The part to compare, by id or name"),
    N_ ("PART") },
  { "new-part", 0, 0, G_OPTION_ARG_STRING, &part_names[1],
    N_ ("Its id or name in the second file, if that differs"), N_ ("PART") },
  LIBRARY_OPTION (&library_paths),
  { NULL },
};

static bool
name_part (Version *version, const char *name, GError **error)
{
  if (version->analysis != NULL)
    version->part = model_find_part (analysis_model (version->analysis), name, error);
  return version->analysis != NULL && version->part != NO_INDEX;
}

static void
print_table (const GArray *differences)
{
  g_autoptr (Table) table = table_new (_ ("Aspect"), _ ("Difference"), NULL);

  for (Aspect aspect = 0; aspect < N_ASPECTS; aspect++)
    {
      if (!differences_touch (differences, aspect))
        {
          table_add (table, "%s", aspect_label (aspect));
          table_add (table, "%s", _ ("None."));
        }
      for (guint i = 0; i < differences->len; i++)
        if (g_array_index (differences, Difference, i).aspect == aspect)
          {
            table_add (table, "%s", aspect_label (aspect));
            table_add (table, "%s", g_array_index (differences, Difference, i).text);
          }
    }
  table_print (table);
}

static void
print_json (const GArray *differences)
{
  g_autoptr (JsonBuilder) json = command_begin_json (NULL);

  for (Aspect aspect = 0; aspect < N_ASPECTS; aspect++)
    report_boolean (json, aspect_name (aspect), !differences_touch (differences, aspect));
  report_begin_array (json, "differences");
  for (guint i = 0; i < differences->len; i++)
    {
      report_begin_object (json, NULL);
      report_string (json, "aspect", aspect_name (g_array_index (differences, Difference, i).aspect));
      report_string (json, "text", g_array_index (differences, Difference, i).text);
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
  command_print_json (json);
}

static ExitStatus
run (const Invocation *invocation, GError **error)
{
  if (g_strv_length (invocation->arguments) != 2 || part_names[0] == NULL)
    {
      g_set_error_literal (error, TENON_ERROR, TENON_ERROR_REFUSED,
                           _ ("Give two files and a part: tenon-cli compare OLD NEW --part P"));
      return STATUS_ERROR;
    }

  g_autoptr (Library) library = command_load_library (library_paths, error);
  g_autoptr (GPtrArray) definitions = library != NULL ? library_definitions (library) : NULL;
  g_autoptr (Analysis) before = library != NULL ? command_open (invocation, definitions, error) : NULL;
  Version versions[2] = { { before } };
  if (!name_part (&versions[0], part_names[0], error))
    return STATUS_ERROR;

  g_autoptr (Analysis) after =
      command_open_second (invocation, definitions, analysis_tolerance (before), error);
  versions[1].analysis = after;
  if (!name_part (&versions[1], part_names[1] != NULL ? part_names[1] : part_names[0], error))
    return STATUS_ERROR;

  g_autoptr (GArray) differences = compare_versions (versions, command_progress (), NULL, error);
  if (differences == NULL)
    return STATUS_ERROR;
  if (invocation->json)
    print_json (differences);
  else
    print_table (differences);
  return differences->len > 0 ? STATUS_DIFFERENCES : STATUS_DONE;
}

const Command compare_command = {
  .name = "compare",
  .usage = "OLD NEW --part P",
  .summary = N_ ("Compare a part's form, fit and function in two versions of an assembly"),
  .example = "tenon-cli compare vice-old.step vice.step --part \"Moving jaw\"",
  .flags = TAKES_OPENING | TAKES_TOLERANCE,
  .options = options,
  .run = run,
};
