/* One face of the file, meshed and measured. Patches on one carrier later become one face. */
#pragma once

#include "core/kernel/occt/brep.hpp"
#include "core/kernel/occt/carrier-fit.hpp"

#include <GeomAdaptor_Surface.hxx>
#include <TopoDS_Edge.hxx>
#include <gp_Pnt2d.hxx>

/* Integrals over a surface. Those of the volume are of the cones from a point near the body. */
struct Integrals
{
  double area = 0, volume = 0;
  Vec3 area_moment{}, volume_moment{};
  Vec3 area_vector{}; /* sums to zero over a closed shell */

  void add (const Integrals &other);
};

/* An edge as one patch has it. Its orientation leaves the patch on the left. */
struct Side
{
  TopoDS_Edge edge;
  std::vector<uint32_t> nodes;
  std::vector<double> parameters; /* of the nodes, along the edge */
};

struct Patch
{
  BrepFace source;
  Handle (GeomAdaptor_Surface) surface;
  Carrier carrier{};
  std::vector<SurfacePoint> nodes;
  std::vector<gp_Pnt2d> parameters; /* of the nodes */
  std::vector<Triangle> triangles;
  std::vector<Side> sides;
  Box box = box_empty ();
  Integrals integrals;

  /* With the outward normal. Where the surface has none, as at a pole, that of a point towards `inside`. */
  SurfacePoint evaluate (const gp_Pnt2d &at, const gp_Pnt2d &inside) const;
  gp_Pnt2d centre_of (const Triangle &triangle) const;

  /* Makes the other side the outside. */
  void flip ();
};

/* Meshes the faces, so that neighbours share their nodes. Volumes are measured from `reference`, which is
 * set.
 */
std::vector<Patch> make_patches (const Brep &brep, Vec3 &reference);

/* Sets the patch's integrals and box. */
void measure_patch (Patch &patch, Vec3 reference);
