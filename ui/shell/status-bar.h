/* The counts, the warnings' button, and the progress of background work with its Cancel. */
#pragma once

#include "ui/document/document.h"

#include <adwaita.h>

#define TENON_TYPE_STATUS_BAR (tenon_status_bar_get_type ())
G_DECLARE_FINAL_TYPE (TenonStatusBar, tenon_status_bar, TENON, STATUS_BAR, AdwBin)

GtkWidget *tenon_status_bar_new (TenonDocument *document);
