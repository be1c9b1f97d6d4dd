/* The tables of the Opitz code: for each digit ten rows, each with its words and the facts that it needs. */
#pragma once

#include "core/opitz/evidence.h"
#include "core/opitz/opitz.h"

/* Fills in `found`, `rows` and `faces` of one of digits 2 to 5. */
void tables_apply (int part_class, OpitzPlace place, const Evidence *evidence, OpitzDigit *digit);
