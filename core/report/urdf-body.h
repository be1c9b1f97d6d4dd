/* The mass and the mesh of a link. */
#pragma once

#include "core/report/urdf-robot.h"

/* In kilograms and metres, in the link's frame. */
typedef struct
{
  double mass;
  Vec3 centre;
  double inertia[3][3]; /* about the centre */
} Inertial;

/* The mass and its centre are exact. How the mass is spread is taken from the meshes. */
Inertial link_inertial (const Model *model, const RobotLink *link, double density);

/* Binary STL, in metres and in the link's frame. NULL if the link has no triangle. */
GBytes *link_mesh (const Model *model, const RobotLink *link);
