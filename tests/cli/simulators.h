/* Loading a URDF file as simulators do. Each asserts that it loads. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Both join links that are fixed to each other. */
typedef struct
{
  guint n_moving_links, n_joints, n_collision_meshes;
  double moving_mass; /* kg, of all but the root link */
} Simulated;

Simulated simulate_in_mujoco (const char *path);

/* With sdformat, through which Gazebo reads URDF. */
Simulated simulate_in_gazebo (const char *path);

G_END_DECLS
