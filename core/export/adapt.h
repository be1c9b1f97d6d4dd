/* A correspondence, its plan and what came of it, as JSON. */
#pragma once

#include "core/adapt/adaptation.h"

#include <json-glib/json-glib.h>

/* Adds members to the open object. `outcomes` has an Outcome for each step. `adaptation` is NULL for a dry
 * run. */
void report_adaptation (JsonBuilder *json, const AdaptPlan *plan, const GArray *outcomes,
                        const Adaptation *adaptation);
