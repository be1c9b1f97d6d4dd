/* Interlocks as JSON. docs/interlocks.md lists their fields. */
#pragma once

#include "core/interlock/interlock.h"
#include "core/report/json.h"

/* `interlocks` */
void report_interlocks (JsonBuilder *json, const Interlocks *interlocks);
