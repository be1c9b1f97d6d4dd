/* Interlocks as JSON. docs/interlocks.md lists their fields. */
#pragma once

#include "core/interlock/interlock.h"
#include "core/report/json-list.h"

/* `interlocks` */
JsonList report_interlocks (const Interlocks *interlocks);
