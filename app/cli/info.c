#include "app/cli/commands.h"
#include "app/cli/table.h"
#include "core/results/kinds.h"

#include <glib/gi18n.h>
#include <stdio.h>

static void
print_json (const Analysis *analysis)
{
  const Model *model = analysis_model (analysis);
  g_autoptr (JsonBuilder) json = command_begin_json (model);

  results_write_json (json, analysis, RESULT_NODE);
  report_begin_array (json, "tree");
  for (const TreeNode *node = model->nodes; node < model->nodes + model->n_nodes; node++)
    {
      report_begin_object (json, NULL);
      report_string (json, "name", node->name);
      report_index (json, "parent", node->parent);
      if (node->part != NO_INDEX)
        report_string (json, "part", model->parts[node->part].id);
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
  command_print_json (json);
}

static void
add_part_cells (Table *table, const Model *model, uint32_t part)
{
  Vec3 centroid = model_centroid (model, part);

  table_add (table, "%u", model_shape (model, part)->n_faces);
  table_add_number (table, model_shape (model, part)->volume, 1);
  for (int axis = 0; axis < 3; axis++)
    table_add_number (table, vec3_at (centroid, axis), 2);
}

static void
print_table (const Model *model)
{
  g_autoptr (Table) table =
      table_new (_ ("Part"), _ (">Faces"), _ (">Volume (mm³)"), _ (">Centroid x"), ">y", ">z", NULL);
  g_autofree int *depths = g_new0 (int, model->n_nodes);

  for (uint32_t i = 0; i < model->n_nodes; i++)
    {
      const TreeNode *node = &model->nodes[i];

      depths[i] = node->parent == NO_INDEX ? 0 : depths[node->parent] + 1;
      table_add (table, "%*s%s", 2 * depths[i], "",
                 node->part == NO_INDEX ? node->name : model->parts[node->part].id);
      if (node->part != NO_INDEX)
        add_part_cells (table, model, node->part);
      else
        for (int column = 0; column < 5; column++)
          table_add (table, "%s", "");
    }
  table_print (table);
  printf (ngettext ("\n%u part\n", "\n%u parts\n", model->n_parts), model->n_parts);
}

static ExitStatus
run_info (const Invocation *invocation, GError **error)
{
  g_autoptr (Analysis) analysis = command_open (invocation, NULL, error);

  if (analysis == NULL)
    return STATUS_ERROR;
  if (invocation->json)
    print_json (analysis);
  else
    print_table (analysis_model (analysis));
  return STATUS_DONE;
}

const Command info_command = {
  .name = "info",
  .usage = "FILE",
  .summary = N_ ("List the parts of a file, with their volumes and centroids"),
  .example = "tenon-cli info vice.step",
  .flags = TAKES_MODEL,
  .run = run_info,
};
