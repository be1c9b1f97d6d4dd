/* Tenon's values as JSON. `name` is the member's, or NULL inside an array. */
#pragma once

#include "core/model/model.h"

#include <json-glib/json-glib.h>

void report_begin_array (JsonBuilder *json, const char *name);
void report_begin_object (JsonBuilder *json, const char *name);
void report_string (JsonBuilder *json, const char *name, const char *value);
void report_boolean (JsonBuilder *json, const char *name, bool value);

/* NO_INDEX becomes null. */
void report_index (JsonBuilder *json, const char *name, uint32_t value);

/* Rounded to nine decimals, which hides the noise of arithmetic. What is not finite becomes null. */
void report_number (JsonBuilder *json, const char *name, double value);
void report_vector (JsonBuilder *json, const char *name, Vec3 value);

/* `vectors` holds Vec3. */
void report_vectors (JsonBuilder *json, const char *name, const GArray *vectors);
void report_strings (JsonBuilder *json, const char *name, const char *const *strings, guint count);

/* A list of the parts' ids. */
void report_parts (JsonBuilder *json, const char *name, const Model *model, const uint32_t *parts,
                   guint count);
