/* A twist or a wrench as a grid of six columns. A twist's can be edited.
 *
 * "edited" (const Screws *rows) tells of new rows, which are independent. "refused" (const char *why) tells
 * of an edit that cannot be taken; the typed text stays, so that the user can go on. */
#pragma once

#include "core/twist/screw.h"

#include <gtk/gtk.h>

#define TENON_TYPE_SCREW_GRID (tenon_screw_grid_get_type ())
G_DECLARE_FINAL_TYPE (TenonScrewGrid, tenon_screw_grid, TENON, SCREW_GRID, GtkGrid)

typedef enum
{
  SCREW_GRID_TWIST,
  SCREW_GRID_WRENCH,
} ScrewGridKind;

TenonScrewGrid *tenon_screw_grid_new (ScrewGridKind kind);
void tenon_screw_grid_show (TenonScrewGrid *self, const Screws *screws, ScrewScale scale);
