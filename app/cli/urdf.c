#include "core/export/urdf.h"

#include "app/cli/commands.h"
#include "core/export/urdf-files.h"
#include "core/results/json.h"

#include <glib/gi18n.h>
#include <stdio.h>

static struct
{
  char *output, *mesh_prefix;
  double density;
  gboolean keep_idle;
} given = { .density = DEFAULT_DENSITY };

static const GOptionEntry options[] = {
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output,
    N_ ("The robot to write; its meshes go into F_meshes"), N_ ("F.urdf") },
  { "density", 0, 0, G_OPTION_ARG_DOUBLE, &given.density,
    N_ ("Of every part, in kg/m³ (default 7850, steel)"), N_ ("DENSITY") },
  { "keep-idle", 0, 0, G_OPTION_ARG_NONE, &given.keep_idle,
    N_ ("Keep pins that only spin in their holes as links"), NULL },
  { "mesh-prefix", 0, 0, G_OPTION_ARG_STRING, &given.mesh_prefix,
    N_ ("Put this before each mesh’s path, such as package://arm/"), N_ ("TEXT") },
  { NULL },
};

static void
print_json (const Model *model, const UrdfSummary *summary)
{
  g_autoptr (JsonBuilder) json = command_begin_json (model);

  report_strings (json, "files", (const char *const *) summary->files->pdata, summary->files->len);
  report_index (json, "link_count", summary->n_links);
  report_index (json, "joint_count", summary->n_joints);
  report_number (json, "mass", summary->mass);
  report_parts (json, "merged", model, (const uint32_t *) summary->merged->data, summary->merged->len);
  report_begin_array (json, "cut");
  for (guint i = 0; i < summary->cuts->len; i++)
    {
      const UrdfCut *cut = &g_array_index (summary->cuts, UrdfCut, i);

      report_begin_object (json, NULL);
      report_strings (json, "links", (const char *const *) cut->links, 2);
      report_parts (json, "parts", model, cut->parts, 2);
      report_string (json, "type", joint_type_name (cut->kind.type));
      report_vector (json, "axis", cut->kind.axis);
      report_vector (json, "origin", cut->kind.origin);
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
  command_print_json (json);
}

static void
print_summary (const UrdfSummary *summary)
{
  for (guint i = 0; i < summary->files->len; i++)
    printf ("%s\n", (const char *) g_ptr_array_index (summary->files, i));
  printf (ngettext ("%u link", "%u links", summary->n_links), summary->n_links);
  printf (ngettext (", %u joint, %.4g kg\n", ", %u joints, %.4g kg\n", summary->n_joints), summary->n_joints,
          summary->mass);
  if (summary->merged->len > 0)
    printf (ngettext ("%u idle part rides on a neighbour; --keep-idle makes it a link\n",
                      "%u idle parts ride on their neighbours; --keep-idle makes them links\n",
                      summary->merged->len),
            summary->merged->len);
}

static bool
check_options (GError **error)
{
  if (given.output == NULL)
    g_set_error_literal (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                         _ ("Name the file to write with --output F.urdf"));
  else if (!isfinite (given.density) || given.density <= 0)
    g_set_error_literal (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                         _ ("--density must be above 0, in kg/m³"));
  else
    return true;
  return false;
}

static ExitStatus
run (const Invocation *invocation, GError **error)
{
  if (!check_options (error) || !command_set_output (invocation, given.output, FILE_ROBOT, error)
      || !robot_check_output (invocation->output, error))
    return STATUS_ERROR;

  g_autoptr (Analysis) analysis = command_open (invocation, NULL, error);
  UrdfOptions chosen = { given.density, given.keep_idle, given.mesh_prefix };
  g_autoptr (UrdfSummary) summary =
      analysis != NULL ? urdf_export (analysis, invocation->output, &chosen, command_progress (), NULL, error)
                       : NULL;

  if (summary == NULL)
    return STATUS_ERROR;
  for (guint i = 0; i < summary->warnings->len; i++)
    command_warn (g_ptr_array_index (summary->warnings, i));
  if (invocation->json)
    print_json (analysis_model (analysis), summary);
  else
    print_summary (summary);
  return STATUS_DONE;
}

const Command urdf_command = {
  .name = "urdf",
  .usage = "FILE --output F.urdf",
  .summary = N_ ("Export the links and joints as a URDF robot, with meshes and masses"),
  .example = "tenon-cli urdf arm.step --output arm.urdf --density 1240",
  .flags = TAKES_MODEL | TAKES_TOLERANCE,
  .options = options,
  .run = run,
};
