/* The feature instance file of Dixon and Shah: the matches in one model, in the syntax of N-Rep.
 * docs/exports.md lists its entities. */
#pragma once

#include "core/results/result-set.h"

/* The matches among the findings, and the parts that they are on. The caller frees the text. */
char *instances_format (const ResultSet *findings);
