/* The rows of the assembly tree. Only those that are parts have a row in a sheet, or JSON. */
#include "core/results/kinds.h"

#include <glib/gi18n.h>

static guint
count (const Analysis *analysis)
{
  return analysis_model (analysis)->n_nodes;
}

static const char *
count_format (guint n)
{
  return ngettext ("%u part", "%u parts", n);
}

static void
list_parts (GArray *parts, const Analysis *analysis, uint32_t index)
{
  Range own = analysis_model (analysis)->nodes[index].parts;

  for (uint32_t part = own.first; part < own.first + own.count; part++)
    g_array_append_val (parts, part);
}

static char *
title (const Analysis *analysis, uint32_t index)
{
  const Model *model = analysis_model (analysis);
  const TreeNode *node = &model->nodes[index];

  return g_strdup (node->part == NO_INDEX ? node->name : model->parts[node->part].id);
}

static void
add_facts (Facts *facts, const Analysis *analysis, uint32_t node)
{
  const Model *model = analysis_model (analysis);
  uint32_t part = model->nodes[node].part;

  facts_add_words (facts, part == NO_INDEX ? model->nodes[node].name : model->parts[part].id);
  if (part != NO_INDEX)
    facts_add_value (facts, "volume", QUANTITY_VOLUME, model_shape (model, part)->volume);
}

static void
add_row (Sheet *sheet, const Analysis *analysis, uint32_t node)
{
  const Model *model = analysis_model (analysis);
  uint32_t part = model->nodes[node].part;

  if (part == NO_INDEX)
    return;
  sheet_add_row (sheet);
  sheet_put_text (sheet, "id", model->parts[part].id);
  sheet_put_text (sheet, "name", model->parts[part].name);
  sheet_put_number (sheet, "faces", QUANTITY_NUMBER, model_shape (model, part)->n_faces);
  sheet_put_number (sheet, "volume", QUANTITY_VOLUME, model_shape (model, part)->volume);
  sheet_put_vector (sheet, "centroid", QUANTITY_LENGTH, model_centroid (model, part));
}

static void
report_surfaces (JsonBuilder *json, const Shape *shape)
{
  uint32_t counts[N_CARRIER_KINDS] = { 0 };

  for (uint32_t i = 0; i < shape->n_faces; i++)
    counts[shape->faces[i].carrier.kind]++;
  report_begin_object (json, "surfaces");
  for (CarrierKind kind = 0; kind < N_CARRIER_KINDS; kind++)
    report_index (json, carrier_kind_name (kind), counts[kind]);
  json_builder_end_object (json);
}

static void
report_part (JsonBuilder *json, const Model *model, uint32_t index)
{
  const Part *part = &model->parts[index];
  const Shape *shape = model_shape (model, index);
  g_autofree char *colour =
      g_strdup_printf ("#%02lx%02lx%02lx", lroundf (255 * part->colour.red),
                       lroundf (255 * part->colour.green), lroundf (255 * part->colour.blue));

  report_begin_object (json, NULL);
  report_string (json, "id", part->id);
  report_string (json, "name", part->name);
  report_index (json, "faces", shape->n_faces);
  report_number (json, "volume", shape->volume);
  report_vector (json, "centroid", model_centroid (model, index));
  report_surfaces (json, shape);
  report_index (json, "shape", part->shape);
  if (part->colour.alpha > 0)
    report_string (json, "colour", colour);
  json_builder_end_object (json);
}

static void
write_json (JsonBuilder *json, const Analysis *analysis, uint32_t index)
{
  const Model *model = analysis_model (analysis);

  if (model->nodes[index].part != NO_INDEX)
    report_part (json, model, model->nodes[index].part);
}

const ResultRow part_results = {
  .name = "parts",
  .label = N_ ("Parts"),
  .count_format = count_format,
  .found_in = NO_STAGE,
  .stage = NO_STAGE,
  .count = count,
  .list_parts = list_parts,
  .title = title,
  .add_facts = add_facts,
  .add_row = add_row,
  .write_json = write_json,
};
