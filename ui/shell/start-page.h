/* What the window shows with no file: Open, the samples and recent files. */
#pragma once

#include <adwaita.h>

#define TENON_TYPE_START_PAGE (tenon_start_page_get_type ())
G_DECLARE_FINAL_TYPE (TenonStartPage, tenon_start_page, TENON, START_PAGE, AdwBin)
