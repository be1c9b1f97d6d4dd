/* A drawer below the tree, with the results that belong to the chosen part. It opens with the
 * action "win.part-results". */
#pragma once

#include "ui/document/document.h"

#include <adwaita.h>

#define TENON_TYPE_PART_RESULTS (tenon_part_results_get_type ())
G_DECLARE_FINAL_TYPE (TenonPartResults, tenon_part_results, TENON, PART_RESULTS, AdwBin)

GtkWidget *tenon_part_results_new (TenonDocument *document);
