/* A model's tree as rows. A row's tag is its node. */
#pragma once

#include "ui/row.h"

typedef struct PartRows PartRows;

/* With an empty `query`, the whole tree. Else a flat list of the nodes whose names hold each of its words. */
PartRows *part_rows_new (const Model *model, const char *query);
void part_rows_unref (PartRows *rows);

/* The top list. The caller owns it. */
GListModel *part_rows_list (PartRows *rows);

/* For tenon_outline_reveal: guint, and empty if the node is not listed. The caller owns the array. */
GArray *part_rows_path (const PartRows *rows, uint32_t node);
