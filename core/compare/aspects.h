/* Each aspect's comparison. Private to core/compare. */
#pragma once

#include "core/compare/compare.h"

/* Sizes that differ by less are the same: finer than a drawing's usual tolerances, and coarser than an
 * export's rounding. */
#define SAME_LENGTH 0.01
#define SAME_ANGLE 0.05

static inline const Shape *
version_shape (const Version *version)
{
  return model_shape (analysis_model (version->analysis), version->part);
}

void compare_form (const Version versions[2], GArray *differences);
void compare_fit (const Version versions[2], GArray *differences);
void compare_function (const Version versions[2], GArray *differences);

/* The result is good until the next is added. */
Difference *difference_add (GArray *differences, Aspect aspect, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* "WHAT changed from OLD to NEW." */
Difference *difference_add_change (GArray *differences, Aspect aspect, const char *what, Quantity quantity,
                                   const double values[2]);
