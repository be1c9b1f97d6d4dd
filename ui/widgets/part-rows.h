/* A model's tree as rows. */
#pragma once

#include "ui/widgets/row.h"

typedef struct PartRows PartRows;

PartRows *part_rows_new (const Model *model);
void part_rows_unref (PartRows *rows);

/* The row of one node, without its children. */
TenonRow *node_row_new (const Model *model, uint32_t node);

/* The top list. The caller owns it. */
GListModel *part_rows_list (PartRows *rows);

/* For tenon_outline_reveal: guint, and empty for NO_INDEX. The caller owns the array. */
GArray *part_rows_path (const PartRows *rows, uint32_t node);
