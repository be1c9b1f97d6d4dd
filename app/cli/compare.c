#include "core/compare/compare.h"

#include "app/cli/commands.h"
#include "app/cli/definitions.h"
#include "app/cli/table.h"
#include "core/base/error.h"
#include "core/report/json.h"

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

static Recognition *
study (const Invocation *invocation, int index, const GPtrArray *definitions, uint32_t *part, GError **error)
{
  Invocation one = *invocation;

  one.arguments += index;
  g_autoptr (Contacts) contacts = command_find_contacts (&one, error);
  if (contacts == NULL)
    return NULL;
  *part = model_find_part (contacts->model, part_names[part_names[index] != NULL ? index : 0], error);
  return *part != NO_INDEX ? recognize (contacts, definitions, command_progress (), NULL, error) : NULL;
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

  Version versions[2] = { 0 };
  g_autoptr (Library) library = command_load_library (library_paths, error);
  g_autoptr (GPtrArray) definitions = library != NULL ? library_definitions (library) : NULL;
  g_autoptr (Recognition) before =
      library != NULL ? study (invocation, 0, definitions, &versions[0].part, error) : NULL;
  g_autoptr (Recognition) after =
      before != NULL ? study (invocation, 1, definitions, &versions[1].part, error) : NULL;
  if (after == NULL)
    return STATUS_ERROR;

  versions[0].recognition = before;
  versions[1].recognition = after;
  g_autoptr (GArray) differences = compare_versions (versions);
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
