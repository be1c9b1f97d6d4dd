#include "core/report/results.h"

#include "core/screw/freedom.h"

static void
report_face_pair (JsonBuilder *json, const Model *model, const FaceRef faces[2])
{
  report_parts (json, "parts", model, (uint32_t[]){ faces[0].part, faces[1].part }, 2);
  report_begin_array (json, "faces");
  for (int side = 0; side < 2; side++)
    report_index (json, NULL, faces[side].face);
  json_builder_end_array (json);
  report_begin_array (json, "surfaces");
  for (int side = 0; side < 2; side++)
    report_string (json, NULL, carrier_kind_name (model_face (model, faces[side])->carrier.kind));
  json_builder_end_array (json);
}

static void
report_contact (JsonBuilder *json, guint index, gconstpointer data)
{
  const Contacts *contacts = data;
  const Contact *contact = &contacts->items[index];

  report_begin_object (json, NULL);
  report_face_pair (json, contacts->model, contact->faces);
  report_string (json, "kind", contact_kind_name (contact->kind));
  report_string (json, "fit", contact_fit_name (contact->fit));
  report_number (json, "gap", contact->gap);
  report_number (json, "area", contact->area);
  report_number (json, "length", contact->length);
  report_vector (json, "centre", contact->centre);
  json_builder_end_object (json);
}

JsonList
report_contacts (const Contacts *contacts)
{
  return (JsonList){ "contacts", contacts->n_items, report_contact, contacts };
}

void
report_near_misses (JsonBuilder *json, const Model *model, const NearMisses *misses)
{
  report_parts (json, "loose_parts", model, (const uint32_t *) misses->loose_parts->data,
                misses->loose_parts->len);
  report_begin_array (json, "near_misses");
  for (guint i = 0; i < misses->misses->len; i++)
    {
      const NearMiss *miss = &g_array_index (misses->misses, NearMiss, i);

      report_begin_object (json, NULL);
      report_face_pair (json, model, miss->faces);
      report_number (json, "gap", miss->gap);
      report_number (json, "area", miss->area);
      report_number (json, "tolerance", miss->tolerance);
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
  report_number (json, "suggested_tolerance", misses->tolerance > 0 ? misses->tolerance : NAN);
}

void
report_screws (JsonBuilder *json, const char *name, const Screws *screws)
{
  report_begin_array (json, name);
  for (uint32_t row = 0; row < screws->count; row++)
    {
      report_begin_array (json, NULL);
      for (int i = 0; i < 6; i++)
        report_number (json, NULL,
                       vec3_at (i < 3 ? screws->rows[row].direction : screws->rows[row].moment, i % 3));
      json_builder_end_array (json);
    }
  json_builder_end_array (json);
}

void
report_mobility (JsonBuilder *json, const Mobility *mobility)
{
  report_screws (json, "twist", &mobility->twist);
  report_screws (json, "wrench", &mobility->wrench);
}

void
report_parameters (JsonBuilder *json, const Match *match)
{
  report_begin_object (json, "parameters");
  for (guint i = 0; i < match->definition->parameters->len; i++)
    if (isfinite (match->values[i]))
      report_number (json, DEF_PARAMETER (match->definition, i)->name, match->values[i]);
  json_builder_end_object (json);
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
report_feature (JsonBuilder *json, guint index, gconstpointer data)
{
  const Reviews *reviews = data;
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

JsonList
report_features (const Reviews *reviews)
{
  return (JsonList){ "features", reviews->recognition->matches->len, report_feature, reviews };
}
