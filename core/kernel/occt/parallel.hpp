/* parallel_for, for work that may throw. */
#pragma once

#include "core/base/parallel.h"

#include <exception>
#include <vector>

/* Calls `action` with 0 to count - 1. What the lowest index threw is thrown again once all are done. */
template <typename Action>
void
for_each_index (size_t count, Action action)
{
  std::vector<std::exception_ptr> thrown (count);
  auto guarded = [&] (guint index) {
    try
      {
        action (index);
      }
    catch (...)
      {
        thrown[index] = std::current_exception ();
      }
  };

  parallel_for ((guint) count,
                [] (guint index, gpointer data) { (*static_cast<decltype (guarded) *> (data)) (index); },
                &guarded, nullptr);
  for (const std::exception_ptr &exception : thrown)
    if (exception)
      std::rethrow_exception (exception);
}
