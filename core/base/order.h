/* Ascending orders, for qsort and g_array_sort. */
#pragma once

#include <stdint.h>

static inline int
order_indices (const void *a, const void *b)
{
  uint32_t left = *(const uint32_t *) a, right = *(const uint32_t *) b;
  return (left > right) - (left < right);
}

static inline int
order_doubles (const void *a, const void *b)
{
  double left = *(const double *) a, right = *(const double *) b;
  return (left > right) - (left < right);
}
