/* The assembly tree, with search and an eye on each row. */
#pragma once

#include "ui/viewport/viewport.h"

#include <adwaita.h>

#define TENON_TYPE_PART_TREE (tenon_part_tree_get_type ())
G_DECLARE_FINAL_TYPE (TenonPartTree, tenon_part_tree, TENON, PART_TREE, AdwBin)

GtkWidget *tenon_part_tree_new (TenonDocument *document, TenonViewport *viewport);
void tenon_part_tree_focus_search (TenonPartTree *self);
