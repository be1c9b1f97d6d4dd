#include "app/cli/commands.h"
#include "app/cli/table.h"
#include "core/disassembly/disassembly.h"
#include "core/results/json.h"

#include <glib/gi18n.h>
#include <stdio.h>

static void
report_part_array (JsonBuilder *json, const char *name, const Model *model, const GArray *parts)
{
  report_parts (json, name, model, (const uint32_t *) parts->data, parts->len);
}

static void
report_steps (JsonBuilder *json, const Disassembly *disassembly)
{
  report_begin_array (json, "steps");
  for (guint i = 0; i < disassembly->steps->len; i++)
    {
      const DisassemblyStep *step = DISASSEMBLY_STEP (disassembly, i);

      report_begin_object (json, NULL);
      report_part_array (json, "parts", disassembly->contacts->model, step->parts);
      report_vector (json, "direction", step->direction);
      report_vectors (json, "directions", step->directions);
      report_number (json, "distance", step->distance);
      report_index (json, "within", step->within);
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
}

static void
report_stuck (JsonBuilder *json, const Disassembly *disassembly)
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (uint32_t));

  report_begin_array (json, "stuck_groups");
  for (guint i = 0; i < disassembly->stuck->len; i++)
    {
      const GArray *parts = g_ptr_array_index (disassembly->stuck, i);

      report_part_array (json, NULL, disassembly->contacts->model, parts);
      g_array_append_vals (all, parts->data, parts->len);
    }
  json_builder_end_array (json);
  report_part_array (json, "stuck", disassembly->contacts->model, all);
}

static void
report_exits (JsonBuilder *json, const Disassembly *disassembly)
{
  report_begin_array (json, "exits");
  for (guint i = 0; i < disassembly->exits->len; i++)
    {
      report_begin_object (json, NULL);
      report_string (json, "part", disassembly->contacts->model->parts[i].id);
      report_vectors (json, "directions", g_ptr_array_index (disassembly->exits, i));
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
}

static void
report_clashes (JsonBuilder *json, const Disassembly *disassembly)
{
  report_begin_array (json, "clashes");
  for (guint i = 0; i < disassembly->clashes->len; i++)
    {
      const Clash *clash = &g_array_index (disassembly->clashes, Clash, i);

      report_begin_object (json, NULL);
      report_parts (json, "parts", disassembly->contacts->model, clash->parts, 2);
      report_string (json, "kind", clash_kind_name (clash->kind));
      report_number (json, "depth", clash->depth);
      report_number (json, "volume", clash->volume);
      report_vector (json, "point", clash->point);
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
}

static char *
list_parts (const Model *model, const GArray *parts)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < parts->len; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? ", " : "",
                            model->parts[g_array_index (parts, uint32_t, i)].id);
  return g_string_free (text, FALSE);
}

static void
print_steps (const Disassembly *disassembly)
{
  g_autoptr (Table) table = table_new (_ (">Step"), _ ("Direction"), _ (">Out of step"), _ ("Parts"), NULL);

  for (guint i = 0; i < disassembly->steps->len; i++)
    {
      const DisassemblyStep *step = DISASSEMBLY_STEP (disassembly, i);
      g_autofree char *direction = direction_describe (step->direction);
      g_autofree char *parts = list_parts (disassembly->contacts->model, step->parts);

      table_add (table, "%u", i + 1);
      table_add (table, "%s", direction);
      if (step->within == NO_INDEX)
        table_add (table, "%s", "");
      else
        table_add (table, "%u", step->within + 1);
      table_add (table, "%s", parts);
    }
  table_print (table);
  for (guint i = 0; i < disassembly->stuck->len; i++)
    {
      g_autofree char *parts =
          list_parts (disassembly->contacts->model, g_ptr_array_index (disassembly->stuck, i));
      printf (_ ("Stuck together: %s\n"), parts);
    }
  if (disassembly->stuck->len == 0)
    printf (ngettext ("Comes apart wholly in %u step\n", "Comes apart wholly in %u steps\n",
                      disassembly->steps->len),
            disassembly->steps->len);
}

static void
print_clashes (const Disassembly *disassembly)
{
  g_autoptr (Table) table =
      table_new (_ ("Part"), _ ("Part"), _ ("Kind"), _ (">Depth, mm"), _ (">Volume, mm³"), NULL);
  guint count = disassembly->clashes->len;

  for (guint i = 0; i < count; i++)
    {
      const Clash *clash = &g_array_index (disassembly->clashes, Clash, i);

      for (int side = 0; side < 2; side++)
        table_add (table, "%s", disassembly->contacts->model->parts[clash->parts[side]].id);
      table_add (table, "%s", clash_kind_label (clash->kind));
      table_add_number (table, clash->depth, 2);
      table_add_number (table, clash->volume, 3);
    }
  if (count > 0)
    printf (ngettext ("\n%u pair of parts overlaps as modelled:\n",
                      "\n%u pairs of parts overlap as modelled:\n", count),
            count);
  table_print (table);
}

static ExitStatus
run (const Invocation *invocation, GError **error)
{
  g_autoptr (Analysis) analysis = command_analyse (invocation, STAGE_DISASSEMBLY, error);

  if (analysis == NULL)
    return STATUS_ERROR;

  const Disassembly *disassembly = analysis_disassembly (analysis);
  if (!invocation->json)
    {
      print_steps (disassembly);
      print_clashes (disassembly);
      return STATUS_DONE;
    }

  g_autoptr (JsonBuilder) json = command_begin_json (analysis_model (analysis));
  report_steps (json, disassembly);
  report_stuck (json, disassembly);
  report_exits (json, disassembly);
  report_clashes (json, disassembly);
  command_print_json (json);
  return STATUS_DONE;
}

const Command disassemble_command = {
  .name = "disassemble",
  .usage = "FILE",
  .summary = N_ ("Find an order in which the parts come out, and the parts that clash"),
  .example = "tenon-cli disassemble gearbox.step",
  .flags = TAKES_MODEL | TAKES_TOLERANCE,
  .run = run,
};
