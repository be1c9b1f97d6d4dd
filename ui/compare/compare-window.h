/* A part in two versions of an assembly, side by side, with what differs.
 *
 * Each version has a document and a viewport of its own, so both are read and recognised as in the main
 * window, whose own state stays as it is. core/compare finds the differences. */
#pragma once

#include "ui/document/document.h"

#include <adwaita.h>

#define TENON_TYPE_COMPARE_WINDOW (tenon_compare_window_get_type ())
G_DECLARE_FINAL_TYPE (TenonCompareWindow, tenon_compare_window, TENON, COMPARE_WINDOW, AdwWindow)

/* The file of `open` is the old version, and its selected part, if any, is the one compared first. */
GtkWindow *tenon_compare_window_new (GtkWindow *parent, TenonDocument *open, const char *new_path);
