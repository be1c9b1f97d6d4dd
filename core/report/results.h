/* Contacts and matches as JSON members. docs/command-line.md lists their fields. */
#pragma once

#include "core/contact/near-miss.h"
#include "core/report/json-list.h"
#include "core/review/review.h"

/* `contacts` */
JsonList report_contacts (const Contacts *contacts);

/* `loose_parts`, `near_misses` and `suggested_tolerance` */
void report_near_misses (JsonBuilder *json, const Model *model, const NearMisses *misses);

/* Rows of six numbers. */
void report_screws (JsonBuilder *json, const char *name, const Screws *screws);

/* `twist` and `wrench` */
void report_mobility (JsonBuilder *json, const Mobility *mobility);

/* `parameters`: those that were measured. */
void report_parameters (JsonBuilder *json, const Match *match);

/* `features` */
JsonList report_features (const Reviews *reviews);
