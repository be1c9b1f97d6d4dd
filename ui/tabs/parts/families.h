/* An assembly's parts, grouped by the first digits of their codes. */
#pragma once

#include "core/opitz/opitz.h"
#include "ui/render/layer.h"
#include "ui/widgets/row.h"

typedef struct Families Families;

/* `n_digits` is from 1 to 5. Families come in the order of their codes. */
Families *families_new (const OpitzCodes *codes, guint n_digits);
void families_unref (Families *families);
guint families_count (const Families *families);

/* A row for each family, which holds a row for each of its shapes. */
GListModel *families_rows_new (Families *families);

/* The parts (uint32_t) of one of those rows. The caller owns the array. */
GArray *families_list_parts (const Families *families, const TenonRow *row);

/* The two positions that lead to a part's row. */
void families_find_path (const Families *families, uint32_t part, guint path[2]);

/* Every part solid, in its family's colour. */
Layer *families_layer_new (const Families *families);
