/* The text of a URDF file. */
#pragma once

#include "core/export/urdf-body.h"
#include "core/export/urdf-mesh.h"

/* What a link is made of. */
typedef struct
{
  Inertial inertial;
  GArray *meshes; /* LinkMesh; none for a carrier */
} LinkBody;

typedef struct
{
  const char *name;
  const char *mesh_folder; /* its name, beside the file */
  const char *mesh_prefix; /* never NULL */
} RobotNames;

/* `bodies` has one for each link. The caller frees the text. */
char *robot_to_xml (const Robot *robot, const Model *model, const LinkBody *bodies, const RobotNames *names);

/* "arm.stl", then "arm-2.stl". No link's name has a hyphen. The caller frees it. */
char *link_mesh_name (const RobotLink *link, guint index);
