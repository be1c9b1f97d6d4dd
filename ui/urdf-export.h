/* Exporting the open model as URDF. */
#pragma once

#include "ui/window.h"

/* Adds "win.export-urdf", which asks for a file and a material. */
void urdf_export_add_action (TenonWindow *window);

/* Writes in the background, with the choices saved beside the model, and tells the user how it went. */
void urdf_export_start (TenonWindow *window, const char *path, double density);
