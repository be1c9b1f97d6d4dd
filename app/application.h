/* The GtkApplication: a window for each file, and the "app" actions. */
#pragma once

#include <adwaita.h>

#define TENON_TYPE_APPLICATION (tenon_application_get_type ())
G_DECLARE_FINAL_TYPE (TenonApplication, tenon_application, TENON, APPLICATION, AdwApplication)

TenonApplication *tenon_application_new (void);
