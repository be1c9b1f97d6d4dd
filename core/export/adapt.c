#include "core/export/adapt.h"

#include "core/results/json.h"

static void
report_wording (JsonBuilder *json, const char *name, const Wording *wording)
{
  g_autofree char *text = wording_text (wording, NULL);
  report_string (json, name, text);
}

static void
report_link (JsonBuilder *json, const char *name, const KinematicGraph *graph, uint32_t link)
{
  const GArray *parts = link != NO_INDEX ? GRAPH_LINK (graph, link)->parts : NULL;
  report_parts (json, name, graph->model, parts != NULL ? (const uint32_t *) parts->data : NULL,
                parts != NULL ? parts->len : 0);
}

static void
report_joint (JsonBuilder *json, const char *name, const KinematicGraph *graph, uint32_t joint)
{
  report_begin_array (json, name);
  for (int side = 0; side < 2 && joint != NO_INDEX; side++)
    report_string (json, NULL, GRAPH_LINK (graph, GRAPH_JOINT (graph, joint)->links[side])->name);
  json_builder_end_array (json);
}

/* The query's, each with its partner, and then what only the candidate has. */
static void
report_pairs (JsonBuilder *json, const AdaptPlan *plan, bool of_joints)
{
  const Correspondence *pairs = plan->correspondence;
  guint n_query = (of_joints ? pairs->query->joints : pairs->query->links)->len;
  guint n_candidate = (of_joints ? pairs->candidate->joints : pairs->candidate->links)->len;

  report_begin_array (json, of_joints ? "joints" : "links");
  for (uint32_t i = 0; i < n_query + n_candidate; i++)
    {
      uint32_t own = i < n_query ? i : NO_INDEX;
      uint32_t partner =
          i < n_query ? (of_joints ? pairs->candidate_joint : pairs->candidate_link)[i] : i - n_query;
      Fate fate = partner == NO_INDEX ? FATE_INCORPORATED
                                      : (of_joints ? plan->joint_fates : plan->link_fates)[partner];

      if (own == NO_INDEX && fate == FATE_MATCHED)
        continue;
      report_begin_object (json, NULL);
      (of_joints ? report_joint : report_link) (json, "query", pairs->query, own);
      (of_joints ? report_joint : report_link) (json, "candidate", pairs->candidate, partner);
      if (of_joints)
        report_string (json, "type",
                       joint_type_name ((partner != NO_INDEX ? GRAPH_JOINT (pairs->candidate, partner)
                                                             : GRAPH_JOINT (pairs->query, own))
                                            ->type));
      report_string (json, "fate", fate_name (fate));
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
}

static void
report_correspondence (JsonBuilder *json, const AdaptPlan *plan)
{
  const Correspondence *correspondence = plan->correspondence;

  report_begin_object (json, "correspondence");
  report_number (json, "score", correspondence->score);
  report_number (json, "distance", correspondence->distance);
  report_boolean (json, "exhaustive", correspondence->is_exhaustive);
  report_pairs (json, plan, false);
  report_pairs (json, plan, true);
  report_begin_array (json, "exclusions");
  for (guint i = 0; i < correspondence->exclusions->len; i++)
    {
      const Exclusion *exclusion = &g_array_index (correspondence->exclusions, Exclusion, i);

      report_begin_object (json, NULL);
      report_string (json, "threshold", threshold_name (exclusion->threshold));
      report_number (json, "value", exclusion->value);
      report_number (json, "limit", exclusion->limit);
      report_link (json, "query", correspondence->query, exclusion->links.query);
      report_link (json, "candidate", correspondence->candidate, exclusion->links.candidate);
      report_string (json, "text", exclusion->text);
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
  json_builder_end_object (json);
}

static void
report_steps (JsonBuilder *json, const char *name, const AdaptPlan *plan, const GArray *outcomes,
              OutcomeKind kind)
{
  const Model *model = plan->correspondence->candidate->model;

  report_begin_array (json, name);
  for (guint i = 0; i < plan->steps->len; i++)
    {
      const AdaptStep *step = PLAN_STEP (plan, i);

      if (g_array_index (outcomes, Outcome, i).kind != kind)
        continue;
      report_begin_object (json, NULL);
      report_index (json, "step", i + 1);
      report_string (json, "kind", adapt_step_kind_name (step->kind));
      report_wording (json, "text", &step->text);
      report_wording (json, "reason", &g_array_index (outcomes, Outcome, i).reason);
      report_number (json, "before", step->before);
      report_number (json, "after", step->after);
      report_parts (json, "parts", model, (const uint32_t *) step->parts->data, step->parts->len);
      report_begin_array (json, "faces");
      for (guint k = 0; k < step->faces->len; k++)
        {
          FaceRef face = g_array_index (step->faces, FaceRef, k);

          report_begin_object (json, NULL);
          report_string (json, "part", model->parts[face.part].id);
          report_index (json, "face", face.face);
          report_string (json, "surface", carrier_kind_name (model_face (model, face)->carrier.kind));
          json_builder_end_object (json);
        }
      json_builder_end_array (json);
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
}

void
report_adaptation (JsonBuilder *json, const AdaptPlan *plan, const GArray *outcomes,
                   const Adaptation *adaptation)
{
  g_autofree char *query = g_filename_display_name (plan->correspondence->query->model->path);

  report_string (json, "query", query);
  report_correspondence (json, plan);
  report_steps (json, "edits", plan, outcomes, OUTCOME_DONE);
  report_steps (json, "by_hand", plan, outcomes, OUTCOME_BY_HAND);
  report_steps (json, "skipped", plan, outcomes, OUTCOME_OFF);
  report_begin_array (json, "findings");
  for (guint i = 0; adaptation != NULL && i < adaptation->findings->len; i++)
    {
      const AdaptFault *finding = &g_array_index (adaptation->findings, AdaptFault, i);

      report_begin_object (json, NULL);
      report_string (json, "kind", adapt_fault_name (finding->kind));
      report_wording (json, "text", &finding->text);
      report_parts (json, "parts", adaptation->result->model, finding->parts,
                    (finding->parts[0] != NO_INDEX) + (finding->parts[1] != NO_INDEX));
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
  report_index (json, "mobility", adaptation != NULL ? adaptation->result->mechanism->mobility : NO_INDEX);
}
