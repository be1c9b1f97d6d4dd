/* A mobility as a row in words, with its matrices one level down. */
#pragma once

#include "ui/widgets/row.h"

/* Choosing any of the rows selects `selection`. */
TenonRow *mobility_row_new (const Mobility *mobility, Selection selection);
