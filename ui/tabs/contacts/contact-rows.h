/* Contacts as rows: first the parts that touch nothing and the faces that just miss, then each pair of parts.
 */
#pragma once

#include "ui/widgets/row.h"

/* `misses` may be NULL, and is copied. The caller owns the list. The row of a near miss selects nothing, and
 * its tag is the miss's index; every other row's tag is NO_INDEX. */
GListModel *contact_rows_new (const Contacts *contacts, const NearMisses *misses);

/* Fills in the path to a selected pair or contact, and returns its depth: 0 for any other selection. */
guint contact_rows_path (const Contacts *contacts, const NearMisses *misses, Selection selection,
                         guint path[2]);
