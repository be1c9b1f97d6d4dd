/* The rows of the Interlocks tab: classes, their interlocks, and below each its elements and attributes.
 *
 * The row of a class with several members selects nothing, and its tag is interlock_class_index. Any other
 * selects its interlock, and its tag is the element that it is about, or NO_INDEX. */
#pragma once

#include "ui/widgets/row.h"

GListModel *interlock_rows_new (const Interlocks *interlocks);

/* The path to the row of items[index]. */
void interlock_rows_path (const Interlocks *interlocks, uint32_t index, guint path[2]);
