/* The meshes of a link, as binary STL in metres and in the link's frame. */
#pragma once

#include "core/export/urdf-robot.h"

/* MuJoCo reads no larger STL file. */
#define MOST_MESH_TRIANGLES 200000

typedef struct
{
  GBytes *stl;
  bool is_flat; /* it has no convex hull, which simulators need for collisions */
} LinkMesh;

/* A LinkMesh for every `most_triangles` or fewer; none if the link has no triangle. The array frees them. */
GArray *link_meshes (const Model *model, const RobotLink *link, guint most_triangles);
