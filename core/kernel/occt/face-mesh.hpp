/* Fills a face's outline with triangles.
 *
 * OCCT's own mesher is not used: it needs healed faces, which costs several times the meshing, and it still
 * leaves holes in ordinary cones and planes, and triangles that span a quarter of a torus. */
#pragma once

#include "core/kernel/occt/outline.hpp"

/* A piece of an edge, between two nodes of the mesh. */
struct MeshChord
{
  std::array<uint32_t, 2> nodes;
  std::array<double, 2> parameters;
  uint32_t side;
  int agreement; /* 1 if the face is on its left as the file says, -1 if on its right, 0 if neither or both */
  std::optional<Vec3> middle{}; /* of a curved edge between its nodes; set once the mesh is final */
};

/* Normals and triangles are turned as the surface is, not as the face is. */
struct FaceMesh
{
  std::vector<SurfacePoint> nodes;
  std::vector<Uv> places; /* of the nodes */
  std::vector<Triangle> triangles;
  std::vector<MeshChord> chords;
};

/* `size` is the body's. Throws std::logic_error if the outline bounds nothing. */
FaceMesh mesh_face (const Chart &chart, const Outline &outline, double size);
