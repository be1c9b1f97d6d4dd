/* Digits 1 and 6, which are decided by ratios and sizes. Each sets `found`, `rows`, `faces` and `notice`. */
#pragma once

#include "core/opitz/opitz.h"
#include "core/shape/turning.h"

void ratios_find_class (OpitzCode *code, const Survey *survey, const Turning *turning);

/* After the class, and with `turned` set. */
void ratios_find_size (OpitzCode *code);
