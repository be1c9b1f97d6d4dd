/* Contacts and matches as JSON members. docs/command-line.md lists their fields. */
#pragma once

#include "core/contact/near-miss.h"
#include "core/feature/recognize.h"
#include "core/report/json.h"

/* `contacts` */
void report_contacts (JsonBuilder *json, const Contacts *contacts);

/* `loose_parts`, `near_misses` and `suggested_tolerance` */
void report_near_misses (JsonBuilder *json, const Model *model, const NearMisses *misses);

/* Rows of six numbers. */
void report_screws (JsonBuilder *json, const char *name, const Screws *screws);

/* `twist` and `wrench` */
void report_mobility (JsonBuilder *json, const Mobility *mobility);

/* `parameters`: those that were measured. */
void report_parameters (JsonBuilder *json, const Match *match);

/* `features` */
void report_features (JsonBuilder *json, const Recognition *recognition);
