#include "core/report/interlocks.h"

static void
report_surface (JsonBuilder *json, const JointSurface *surface)
{
  report_begin_object (json, NULL);
  report_begin_array (json, "faces");
  for (int side = 0; side < 2; side++)
    report_index (json, NULL, surface->faces[side].face);
  json_builder_end_array (json);
  report_string (json, "role", surface_role_name (surface->role));
  report_boolean (json, "blocking", surface->blocking);
  report_boolean (json, "parallel", surface->parallel);
  report_boolean (json, "repeated", surface->repeated);
  report_number (json, "gap", surface->gap);
  report_vector (json, "normal", surface->normal);
  json_builder_end_object (json);
}

static void
report_interlock (JsonBuilder *json, const Model *model, const Interlock *interlock)
{
  g_autofree char *reason = interlock_reason (interlock);

  report_begin_object (json, NULL);
  report_parts (json, "parts", model, interlock->parts, 2);
  report_string (json, "arrangement", arrangement_name (interlock->arrangement));
  report_string (json, "walls", walls_name (interlock->walls));
  report_string (json, "class", interlock_class_name (interlock));
  report_number (json, "euler_angle", interlock->euler_angle);
  report_index (json, "joint_surfaces", interlock->n_joint_surfaces);
  report_string (json, "reason", reason);
  report_strings (json, "notes", (const char *const *) interlock->notes->pdata, interlock->notes->len);
  report_vector (json, "centre", interlock->frame.origin);
  report_begin_object (json, "dimensions");
  for (guint i = 0; i < interlock->sizes->len; i++)
    report_number (json, g_array_index (interlock->sizes, InterlockSize, i).name,
                   g_array_index (interlock->sizes, InterlockSize, i).value);
  json_builder_end_object (json);
  report_vectors (json, "holds", interlock->holds);
  report_vectors (json, "escapes", interlock->escapes);
  report_begin_array (json, "surfaces");
  for (guint i = 0; i < interlock->surfaces->len; i++)
    report_surface (json, &g_array_index (interlock->surfaces, JointSurface, i));
  json_builder_end_array (json);
  report_begin_array (json, "elements");
  for (guint i = 0; i < interlock->elements->len; i++)
    report_interlock (json, model, interlock->elements->pdata[i]);
  json_builder_end_array (json);
  json_builder_end_object (json);
}

static void
report_item (JsonBuilder *json, guint index, gconstpointer data)
{
  const Interlocks *interlocks = data;

  report_interlock (json, interlocks->contacts->model, interlocks->items->pdata[index]);
}

JsonList
report_interlocks (const Interlocks *interlocks)
{
  return (JsonList){ "interlocks", interlocks->items->len, report_item, interlocks };
}
