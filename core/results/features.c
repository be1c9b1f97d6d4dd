/* Matches, with the user's reviews. docs/command-line.md lists their JSON. */
#include "core/results/fields.h"
#include "core/results/kinds.h"

#include <glib/gi18n.h>

static const Match *
match_at (const Analysis *analysis, uint32_t index)
{
  return analysis_recognition (analysis)->matches->pdata[index];
}

static guint
count (const Analysis *analysis)
{
  return analysis_recognition (analysis)->matches->len;
}

static void
list_parts (GArray *parts, const Analysis *analysis, uint32_t index)
{
  const Match *match = match_at (analysis, index);

  g_array_append_vals (parts, match->parts, match->definition->bodies->len);
}

static void
list_contacts (GArray *contacts, const Analysis *analysis, uint32_t index)
{
  const Match *match = match_at (analysis, index);

  g_array_append_vals (contacts, match->contacts, match->definition->pairs->len);
}

static char *
title (const Analysis *analysis, uint32_t index)
{
  return definition_title (match_at (analysis, index)->definition);
}

static void
add_facts (Facts *facts, const Analysis *analysis, uint32_t index)
{
  const Reviews *reviews = analysis_reviews (analysis);
  const Contacts *contacts = reviews->recognition->contacts;
  const Match *match = reviews->recognition->matches->pdata[index];
  const Definition *definition = match->definition;
  g_autofree char *shown = definition_title (definition);

  facts_add_words (facts, definition->name);
  facts_add_words (facts, shown);
  facts_add_words (facts, verdict_name (reviews->items[index].verdict));
  facts_add_words (facts, verdict_label (reviews->items[index].verdict));
  facts_add_words (facts, reviews->items[index].note);
  facts_add_parts (facts, contacts->model, match->parts, definition->bodies->len);
  facts_add_contacts (facts, contacts, match->contacts, definition->pairs->len);
  facts_add_motion (facts, &match->mobility, joint_kind_of (&match->mobility).type);
  for (guint i = 0; i < definition->parameters->len; i++)
    {
      const DefParameter *parameter = DEF_PARAMETER (definition, i);
      const char *kind = parameter_kind_info (parameter->kind)->name;

      facts_add_value (facts, parameter->name, match->quantities[i], match->values[i]);
      if (parameter->kind != PARAMETER_FORMULA && definition_find_parameter (definition, kind) == NO_INDEX)
        facts_add_value (facts, kind, match->quantities[i], match->values[i]);
    }
}

static void
put_review (Sheet *sheet, Review review)
{
  sheet_put_text (sheet, SHEET_EITHER (sheet, "review", _ ("Review")),
                  SHEET_EITHER (sheet, verdict_name (review.verdict),
                                review.verdict == VERDICT_NONE ? NULL : verdict_label (review.verdict)));
  sheet_put_text (sheet, SHEET_EITHER (sheet, "note", _ ("Note")), review.note);
}

static void
add_row (Sheet *sheet, const Analysis *analysis, uint32_t index)
{
  const GPtrArray *matches = analysis_recognition (analysis)->matches;
  const Match *match = matches->pdata[index],
              *larger = match->within != NO_INDEX ? matches->pdata[match->within] : NULL;
  const Definition *definition = match->definition;
  g_autofree char *motion = mobility_describe (&match->mobility);
  g_autofree char *within = larger != NULL ? definition_title (larger->definition) : NULL;

  sheet_add_row (sheet);
  if (!sheet->is_worded)
    sheet_put_text (sheet, "definition", definition->name);
  sheet_put_parts (sheet, analysis_model (analysis), match->parts, definition->bodies->len);
  if (!sheet->is_worded)
    {
      sheet_put_ids (sheet, "further parts", analysis_model (analysis), match->parts + 2,
                     definition->bodies->len - 2);
      sheet_put_text (sheet, "type", joint_type_name (joint_kind_of (&match->mobility).type));
      sheet_put_vector (sheet, "origin", QUANTITY_LENGTH, match->frame.origin);
      sheet_put_text (sheet, "within", larger != NULL ? larger->definition->name : NULL);
      put_review (sheet, analysis_reviews (analysis)->items[index]);
    }
  for (guint i = 0; i < definition->parameters->len; i++)
    sheet_put_number (sheet, DEF_PARAMETER (definition, i)->name, match->quantities[i], match->values[i]);
  if (sheet->is_worded)
    {
      sheet_put_text (sheet, _ ("Motion"), motion);
      sheet_put_text (sheet, _ ("Part of"), within);
      put_review (sheet, analysis_reviews (analysis)->items[index]);
    }
}

static void
report_faces (JsonBuilder *json, const Model *model, const Match *match)
{
  report_begin_array (json, "faces");
  for (guint i = 0; i < match->definition->faces->len; i++)
    if (match->faces[i].part != NO_INDEX)
      {
        report_begin_object (json, NULL);
        report_string (json, "name", DEF_FACE (match->definition, i)->name);
        report_string (json, "part", model->parts[match->faces[i].part].id);
        report_index (json, "face", match->faces[i].face);
        json_builder_end_object (json);
      }
  json_builder_end_array (json);
}

static void
report_limits (JsonBuilder *json, const Match *match)
{
  report_begin_array (json, "limits");
  for (uint32_t row = 0; row < match->mobility.twist.count; row++)
    {
      report_begin_array (json, NULL);
      report_number (json, NULL, match->limits[row][0]);
      report_number (json, NULL, match->limits[row][1]);
      json_builder_end_array (json);
    }
  json_builder_end_array (json);
}

static void
report_loads (JsonBuilder *json, const Match *match)
{
  report_begin_array (json, "loads");
  for (guint i = 0; i < match->definition->loads->len; i++)
    {
      const DefLoad *load = DEF_LOAD (match->definition, i);
      PlacedLoad placed = match_load (match, i);

      report_begin_object (json, NULL);
      report_string (json, "name", load->name);
      report_vector (json, "point", placed.point);
      report_vector (json, "force", placed.force);
      report_vector (json, "moment", placed.moment);
      report_string (json, "time_function", load->time_function != NULL ? load->time_function : "1");
      report_boolean (json, "carried", placed.carried);
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
}

static void
write_json (JsonBuilder *json, const Analysis *analysis, uint32_t index)
{
  const Reviews *reviews = analysis_reviews (analysis);
  const Model *model = reviews->recognition->contacts->model;
  const Match *match = reviews->recognition->matches->pdata[index];

  report_begin_object (json, NULL);
  report_string (json, "definition", match->definition->name);
  report_parts (json, "parts", model, match->parts, match->definition->bodies->len);
  report_faces (json, model, match);
  report_parameters (json, match);
  report_string (json, "type", joint_type_name (joint_kind_of (&match->mobility).type));
  report_mobility (json, &match->mobility);
  report_limits (json, match);
  report_loads (json, match);
  report_index (json, "within", match->within);
  report_string (json, "review", verdict_name (reviews->items[index].verdict));
  if (reviews->items[index].note != NULL)
    report_string (json, "note", reviews->items[index].note);
  json_builder_end_object (json);
}

const ResultRow feature_results = { "features",    N_ ("Features"), STAGE_REVIEWS, count,   list_parts,
                                    list_contacts, title,           add_facts,     add_row, write_json };
