/* The text of a URDF file. */
#pragma once

#include "core/report/urdf-body.h"

/* `inertials` and `meshes` have an item for each link; a mesh's name may be NULL. The caller frees it. */
char *robot_to_xml (const Robot *robot, const Model *model, const char *name, const Inertial *inertials,
                    const char *const *meshes);
