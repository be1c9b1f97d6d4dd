/* Saving a robot, and keeping its folder of meshes in step with it. */
#pragma once

#include "core/export/urdf-xml.h"
#include "core/output/output.h"

/* As output_check, and for the folder of meshes too. */
bool robot_check_output (const Output *output, GError **error);

/* Nothing is written unless every file may be. Appends the paths (char *) of the robot and its meshes to
 * `files`. Meshes of an earlier export that the robot no longer has are removed; a sentence (char *) for each
 * that could not be is appended to `warnings`. */
bool robot_save (const Robot *robot, const Model *model, const LinkBody *bodies, const Output *output,
                 const char *mesh_prefix, GPtrArray *files, GPtrArray *warnings, GError **error);
