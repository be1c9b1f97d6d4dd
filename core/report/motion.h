/* Mechanisms and focus parts as JSON members. docs/motion.md lists their fields. */
#pragma once

#include "core/motion/focus.h"
#include "core/motion/travel.h"
#include "core/report/results.h"

/* `pairs`, `links`, `joints`, `mobility`, `idle`, `assumptions`, `choices`. Without a travel array there are
 * no `limits`. */
void report_mechanism (JsonBuilder *json, const Mechanism *mechanism, const GArray *pair_travel,
                       const GArray *joint_travel);

/* `focus` */
void report_focus (JsonBuilder *json, const Model *model, const Focus *focus);
