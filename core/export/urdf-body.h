/* The mass of a link, and how it is spread. */
#pragma once

#include "core/export/urdf-robot.h"

/* In kilograms and metres, in the link's frame. */
typedef struct
{
  double mass;
  Vec3 centre;
  double inertia[3][3]; /* about the centre */
} Inertial;

/* The mass and its centre are exact. How the mass is spread is taken from the meshes. All is 0 for a link
 * with no volume. */
Inertial link_inertial (const Model *model, const RobotLink *link, double density);

/* For a carrier, from that of the link which it carries. */
Inertial carrier_inertial (const Inertial *carried);

/* Raises what is too small or too flat for a simulator to take as a body. Returns whether that was the mass.
 */
bool inertial_make_simulable (Inertial *inertial);
