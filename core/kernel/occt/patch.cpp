#include "core/kernel/occt/patch.hpp"

#include "core/geometry/tolerances.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <algorithm>

namespace
{

/* Enough to tell a freeform face from the eight numbers of a torus, however few triangles it has. */
constexpr size_t FEWEST_SAMPLES = 48;

Carrier
carrier_at (CarrierKind kind, const gp_Pnt &origin, const gp_Ax3 &frame, double radius = 0)
{
  Carrier carrier{};

  carrier.kind = kind;
  carrier.origin = to_vec3 (origin);
  carrier.axis = to_vec3 (frame.Direction ());
  carrier.radius = radius;
  return carrier;
}

/* The carrier that the file states, not yet oriented. */
Carrier
declared_carrier (const GeomAdaptor_Surface &surface)
{
  Carrier carrier = carrier_at (CARRIER_FREEFORM, gp::Origin (), gp::XOY ());

  switch (surface.GetType ())
    {
    case GeomAbs_Plane:
      return carrier_at (CARRIER_PLANE, surface.Plane ().Location (), surface.Plane ().Position ());
    case GeomAbs_Cylinder:
      return carrier_at (CARRIER_CYLINDER, surface.Cylinder ().Location (), surface.Cylinder ().Position (),
                         surface.Cylinder ().Radius ());
    case GeomAbs_Sphere:
      return carrier_at (CARRIER_SPHERE, surface.Sphere ().Location (), surface.Sphere ().Position (),
                         surface.Sphere ().Radius ());
    case GeomAbs_Cone:
      carrier = carrier_at (CARRIER_CONE, surface.Cone ().Apex (), surface.Cone ().Position ());
      carrier.half_angle = std::abs (surface.Cone ().SemiAngle ());
      return carrier;
    case GeomAbs_Torus:
      carrier = carrier_at (CARRIER_TORUS, surface.Torus ().Location (), surface.Torus ().Position (),
                            surface.Torus ().MajorRadius ());
      carrier.tube_radius = surface.Torus ().MinorRadius ();
      return carrier;
    default:
      return carrier;
    }
}

/* Spread over the inside of the triangles by an additive recurrence, which leaves no pattern. */
std::vector<SurfacePoint>
inner_samples (const Patch &patch)
{
  std::vector<SurfacePoint> samples;

  for (size_t i = 0; i < std::max (FEWEST_SAMPLES, patch.triangles.size ()); i++)
    {
      const Triangle &triangle = patch.triangles[i % patch.triangles.size ()];
      double s = std::fmod (0.3 + (double) i * 0.7548776662, 1);
      double t = std::fmod (0.3 + (double) i * 0.5698402910, 1);
      gp_XY a = patch.parameters[triangle.vertices[0]].XY ();
      gp_XY b = patch.parameters[triangle.vertices[1]].XY ();
      gp_XY c = patch.parameters[triangle.vertices[2]].XY ();
      gp_XY at = s + t <= 1 ? a + s * (b - a) + t * (c - a) : a + (1 - s) * (b - a) + (1 - t) * (c - a);
      gp_Pnt2d centre = patch.centre_of (triangle);

      samples.push_back (patch.evaluate (0.95 * at + 0.05 * centre.XY (), centre));
    }
  return samples;
}

const Triangle &
largest_triangle (const Patch &patch)
{
  auto size = [&] (const Triangle &triangle) {
    Vec3 a = patch.nodes[triangle.vertices[0]].position;
    Vec3 normal = vec3_cross (vec3_sub (patch.nodes[triangle.vertices[1]].position, a),
                              vec3_sub (patch.nodes[triangle.vertices[2]].position, a));
    return vec3_dot (normal, normal);
  };
  return *std::max_element (patch.triangles.begin (), patch.triangles.end (),
                            [&] (const Triangle &a, const Triangle &b) { return size (a) < size (b); });
}

void
find_carrier (Patch &patch)
{
  patch.carrier = declared_carrier (*patch.surface);
  if (patch.triangles.empty () && patch.carrier.kind != CARRIER_PLANE)
    patch.carrier = carrier_at (CARRIER_FREEFORM, gp::Origin (), gp::XOY ());
  else if (patch.carrier.kind == CARRIER_FREEFORM)
    patch.carrier = fit_carrier (inner_samples (patch));
  else
    {
      gp_Pnt2d centre = patch.triangles.empty () ? gp_Pnt2d () : patch.centre_of (largest_triangle (patch));
      orient_carrier (patch.carrier, patch.evaluate (centre, centre));
    }
}

void
find_normals (Patch &patch)
{
  std::vector<bool> done (patch.nodes.size ());
  bool from_carrier = patch.carrier.kind != CARRIER_FREEFORM;

  for (size_t i = 0; i < patch.nodes.size (); i++)
    {
      /* The tip of a cone has a normal for each direction that it is reached from. */
      Vec3 position = patch.nodes[i].position;
      patch.nodes[i].normal = from_carrier ? carrier_normal (&patch.carrier, position) : patch.carrier.axis;
      done[i] = from_carrier
                && (patch.carrier.kind != CARRIER_CONE
                    || vec3_distance (position, patch.carrier.origin) > LENGTH_EPSILON);
    }
  for (const Triangle &triangle : patch.triangles)
    for (uint32_t node : triangle.vertices)
      if (!done[node])
        {
          patch.nodes[node].normal =
              patch.evaluate (patch.parameters[node], patch.centre_of (triangle)).normal;
          done[node] = true;
        }
}

void
take_mesh (Patch &patch)
{
  const TopoDS_Face &face = patch.source.face;
  TopLoc_Location location;
  Handle (Poly_Triangulation) mesh = BRep_Tool::Triangulation (face, location);
  bool meshed = !mesh.IsNull () && mesh->HasUVNodes () && mesh->NbTriangles () > 0;

  for (int i = 1; meshed && i <= mesh->NbNodes (); i++)
    {
      patch.nodes.push_back ({ to_vec3 (mesh->Node (i).Transformed (location)), {} });
      patch.parameters.push_back (mesh->UVNode (i));
    }
  for (int i = 1; meshed && i <= mesh->NbTriangles (); i++)
    {
      const Poly_Triangle &corners = mesh->Triangle (i);
      bool reversed = face.Orientation () == TopAbs_REVERSED;
      patch.triangles.push_back ({ { (uint32_t) corners (1) - 1, (uint32_t) corners (reversed ? 3 : 2) - 1,
                                     (uint32_t) corners (reversed ? 2 : 3) - 1 } });
    }
  for (TopExp_Explorer edges (face, TopAbs_EDGE); edges.More (); edges.Next ())
    {
      Side side = { TopoDS::Edge (edges.Current ()), {}, {} };
      if (side.edge.Orientation () != TopAbs_FORWARD && side.edge.Orientation () != TopAbs_REVERSED)
        continue;

      Handle (Poly_PolygonOnTriangulation) polygon;
      if (meshed)
        polygon = BRep_Tool::PolygonOnTriangulation (side.edge, mesh, location);
      for (int i = 1; !polygon.IsNull () && i <= polygon->NbNodes (); i++)
        side.nodes.push_back (polygon->Node (i) - 1);
      for (int i = 1; !polygon.IsNull () && polygon->HasParameters () && i <= polygon->NbNodes (); i++)
        side.parameters.push_back (polygon->Parameter (i));
      patch.sides.push_back (std::move (side));
    }
}

/* A pole is several nodes at one point, with triangles of no area between them. */
void
remove_collapsed_triangles (Patch &patch)
{
  auto collapsed = [&] (const Triangle &triangle) {
    for (int i = 0; i < 3; i++)
      if (vec3_distance (patch.nodes[triangle.vertices[i]].position,
                         patch.nodes[triangle.vertices[(i + 1) % 3]].position)
          == 0)
        return true;
    return false;
  };
  patch.triangles.erase (std::remove_if (patch.triangles.begin (), patch.triangles.end (), collapsed),
                         patch.triangles.end ());
}

void
mesh_faces (const TopoDS_Shape &faces, double size)
{
  IMeshTools_Parameters parameters;

  /* OCCT halves the angle along edges. */
  parameters.Deflection = std::max (size * MESH_CHORD_SHARE, Precision::Confusion () * 10);
  parameters.Angle = MESH_CHORD_ANGLE;
  parameters.AngleInterior = 2 * MESH_CHORD_ANGLE;
  parameters.MinSize = std::max (size * MESH_FINEST_SHARE, Precision::Confusion ());
  parameters.InParallel = false;
  BRepMesh_IncrementalMesh (faces, parameters);
}

} // namespace

SurfacePoint
Patch::evaluate (const gp_Pnt2d &at, const gp_Pnt2d &inside) const
{
  gp_Pnt position;
  gp_Vec along_u;
  gp_Vec along_v;

  surface->D1 (at.X (), at.Y (), position, along_u, along_v);

  SurfacePoint point = { to_vec3 (position), to_vec3 (along_u.Crossed (along_v)) };
  if (vec3_length (point.normal) <= 1e-7 * (along_u.SquareMagnitude () + along_v.SquareMagnitude ()))
    {
      gp_XY near = 0.999 * at.XY () + 0.001 * inside.XY ();
      surface->D1 (near.X (), near.Y (), position, along_u, along_v);
      point.normal = to_vec3 (along_u.Crossed (along_v));
    }
  point.normal = vec3_length (point.normal) > 0 ? vec3_normalize (point.normal) : vec3 (0, 0, 1);
  if (source.face.Orientation () == TopAbs_REVERSED)
    point.normal = vec3_negate (point.normal);
  return point;
}

gp_Pnt2d
Patch::centre_of (const Triangle &triangle) const
{
  const uint32_t *corners = triangle.vertices;

  return (parameters[corners[0]].XY () + parameters[corners[1]].XY () + parameters[corners[2]].XY ()) / 3;
}

void
Patch::flip ()
{
  source.face.Reverse ();
  if (carrier.kind == CARRIER_PLANE)
    carrier.axis = vec3_negate (carrier.axis);
  else if (carrier.kind != CARRIER_FREEFORM)
    carrier.hollow ^= 1;
  for (SurfacePoint &node : nodes)
    node.normal = vec3_negate (node.normal);
  for (Triangle &triangle : triangles)
    std::swap (triangle.vertices[1], triangle.vertices[2]);
  for (Side &side : sides)
    side.edge.Reverse ();
  integrals.volume = -integrals.volume;
  integrals.volume_moment = vec3_negate (integrals.volume_moment);
  integrals.area_vector = vec3_negate (integrals.area_vector);
}

std::vector<Patch>
make_patches (const Brep &brep, Vec3 &reference)
{
  std::vector<Patch> patches (brep.faces.size ());
  TopoDS_Compound faces;
  BRep_Builder builder;
  Bnd_Box bounds;

  builder.MakeCompound (faces);
  for (const BrepFace &face : brep.faces)
    builder.Add (faces, face.face);
  BRepBndLib::Add (faces, bounds, false);
  if (bounds.IsVoid () || (bounds.IsOpen () && !bounds.HasFinitePart ()))
    return {};
  bounds = bounds.FinitePart ();
  reference = to_vec3 ((bounds.CornerMin ().XYZ () + bounds.CornerMax ().XYZ ()) / 2);
  mesh_faces (faces, std::sqrt (bounds.SquareExtent ()));

  for (size_t i = 0; i < patches.size (); i++)
    {
      Patch &patch = patches[i];
      patch.source = brep.faces[i];
      patch.surface = new GeomAdaptor_Surface (BRep_Tool::Surface (patch.source.face));
      take_mesh (patch);
      find_carrier (patch);
      find_normals (patch);
      measure_patch (patch, reference);
      remove_collapsed_triangles (patch);
    }
  return patches;
}
