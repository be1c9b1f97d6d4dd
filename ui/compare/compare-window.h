/* A part in two versions of an assembly, side by side, with what differs. */
#pragma once

#include "ui/shell/window.h"

#define TENON_TYPE_COMPARE_WINDOW (tenon_compare_window_get_type ())
G_DECLARE_FINAL_TYPE (TenonCompareWindow, tenon_compare_window, TENON, COMPARE_WINDOW, AdwWindow)

/* The parent's file is the old version, and its selected part, if any, is the one compared first. */
GtkWindow *tenon_compare_window_new (TenonWindow *parent, const char *new_path);
