#include "core/results/json.h"

static JsonBuilder *
member (JsonBuilder *json, const char *name)
{
  return name == NULL ? json : json_builder_set_member_name (json, name);
}

void
report_begin_array (JsonBuilder *json, const char *name)
{
  json_builder_begin_array (member (json, name));
}

void
report_begin_object (JsonBuilder *json, const char *name)
{
  json_builder_begin_object (member (json, name));
}

void
report_string (JsonBuilder *json, const char *name, const char *value)
{
  json_builder_add_string_value (member (json, name), value);
}

void
report_boolean (JsonBuilder *json, const char *name, bool value)
{
  json_builder_add_boolean_value (member (json, name), value);
}

void
report_index (JsonBuilder *json, const char *name, uint32_t value)
{
  if (value == NO_INDEX)
    json_builder_add_null_value (member (json, name));
  else
    json_builder_add_int_value (member (json, name), value);
}

/* json-glib 1.6 appends ".0" to a number without a point, also after an exponent, which is not JSON. */
static double
printable (double value)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  if (value == 0 || (fabs (value) >= 1e-4 && fabs (value) < 1e15))
    return value;
  g_ascii_dtostr (text, sizeof text, value);
  return strchr (text, 'e') != NULL && strchr (text, '.') == NULL ? nextafter (value, 0) : value;
}

void
report_number (JsonBuilder *json, const char *name, double value)
{
  /* Adding zero turns -0 into 0. */
  if (isfinite (value))
    json_builder_add_double_value (
        member (json, name), printable ((fabs (value) < 1e6 ? round (value * 1e9) / 1e9 : value) + 0.0));
  else
    json_builder_add_null_value (member (json, name));
}

void
report_vector (JsonBuilder *json, const char *name, Vec3 value)
{
  report_begin_array (json, name);
  for (int i = 0; i < 3; i++)
    report_number (json, NULL, vec3_at (value, i));
  json_builder_end_array (json);
}

void
report_parts (JsonBuilder *json, const char *name, const Model *model, const uint32_t *parts, guint count)
{
  report_begin_array (json, name);
  for (guint i = 0; i < count; i++)
    report_string (json, NULL, model->parts[parts[i]].id);
  json_builder_end_array (json);
}

void
report_vectors (JsonBuilder *json, const char *name, const GArray *vectors)
{
  report_begin_array (json, name);
  for (guint i = 0; i < vectors->len; i++)
    report_vector (json, NULL, g_array_index (vectors, Vec3, i));
  json_builder_end_array (json);
}

void
report_strings (JsonBuilder *json, const char *name, const char *const *strings, guint count)
{
  report_begin_array (json, name);
  for (guint i = 0; i < count; i++)
    report_string (json, NULL, strings[i]);
  json_builder_end_array (json);
}
