#include "core/kernel/occt/heal.hpp"

#include "core/geometry/tolerances.h"
#include "core/kernel/occt/collections.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepGProp.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix.hxx>
#include <ShapeFix_Face.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

namespace
{

/* Where many free edges lie between the same two vertices, OCCT tries them in every order, which never ends.
 * Counting its comparisons stops that at the same point on any machine. */
class BoundedSewing : public BRepBuilderAPI_Sewing
{
public:
  explicit BoundedSewing (const Brep &brep) : BRepBuilderAPI_Sewing (WIDEST_HEALED_GAP)
  {
    for (const BrepFace &face : brep.faces)
      {
        Add (face.face);
        for (TopExp_Explorer edges (face.face, TopAbs_EDGE); edges.More (); edges.Next ())
          comparisons_left += COMPARISONS_PER_EDGE;
      }
  }

protected:
  void EvaluateDistances (NCollection_Sequence<TopoDS_Shape> &sections, NCollection_Array1<bool> &forward,
                          NCollection_Array1<double> &distances, NCollection_Array1<double> &lengths,
                          NCollection_Array1<double> &least_distances, int reference) const override
  {
    comparisons_left -= sections.Length ();
    if (comparisons_left < 0)
      throw std::length_error ("too many candidates for sewing");
    BRepBuilderAPI_Sewing::EvaluateDistances (sections, forward, distances, lengths, least_distances,
                                              reference);
  }

private:
  /* A sound shell needs about four. */
  static constexpr int64_t COMPARISONS_PER_EDGE = 500;
  mutable int64_t comparisons_left = 0;
};

} // namespace

bool
is_sliver (const TopoDS_Face &face)
{
  GProp_GProps properties;
  Bnd_Box box;

  return unless_it_fails ([&] {
           BRepGProp::SurfaceProperties (face, properties);
           BRepBndLib::Add (face, box);
         })
         && std::abs (properties.Mass ()) < 2 * WIDEST_HEALED_GAP * std::sqrt (box.SquareExtent ());
}

void
heal (Brep &brep, bool keeps_balls)
{
  Handle (ShapeBuild_ReShape) changes = new ShapeBuild_ReShape;
  std::vector<BrepFace> healed;

  for (const BrepFace &face : brep.faces)
    unless_it_fails ([&] {
      ShapeFix_Face fix;

      fix.SetContext (changes);
      fix.Init (face.face);
      fix.SetPrecision (brep.precision);
      fix.SetMinTolerance (Precision::Confusion ());
      fix.SetMaxTolerance (LOOSEST_TOLERANCE);
      if (keeps_balls && BRepAdaptor_Surface (face.face, false).GetType () == GeomAbs_Sphere)
        fix.FixAddNaturalBoundMode () = 1;
      fix.Perform ();
    });
  for (const BrepFace &face : brep.faces)
    for (TopExp_Explorer pieces (changes->Apply (face.face), TopAbs_FACE); pieces.More (); pieces.Next ())
      healed.push_back ({ TopoDS::Face (pieces.Current ()), face.colour, face.shell });
  brep.faces = std::move (healed);
  for (const BrepFace &face : brep.faces)
    ShapeFix::SameParameter (face.face, false);
}

void
sew (Brep &brep)
{
  BoundedSewing sewing (brep);
  ShapeMap<int> origins;
  std::vector<BrepFace> sewn;
  uint32_t shell = 0;

  if (!unless_it_fails ([&] { sewing.Perform (); }))
    return;
  for (size_t i = 0; i < brep.faces.size (); i++)
    for (TopExp_Explorer pieces (sewing.Modified (brep.faces[i].face), TopAbs_FACE); pieces.More ();
         pieces.Next ())
      origins.Bind (pieces.Current (), (int) i);

  auto add = [&] (const TopoDS_Shape &face) {
    const int *origin = origins.Seek (face);
    sewn.push_back (
        { TopoDS::Face (face), origin != nullptr ? brep.faces[*origin].colour : Colour{}, shell });
  };
  for (TopExp_Explorer shells (sewing.SewedShape (), TopAbs_SHELL); shells.More (); shells.Next (), shell++)
    for (TopExp_Explorer faces (shells.Current (), TopAbs_FACE); faces.More (); faces.Next ())
      add (faces.Current ());
  for (TopExp_Explorer faces (sewing.SewedShape (), TopAbs_FACE, TopAbs_SHELL); faces.More ();
       faces.Next (), shell++)
    add (faces.Current ());
  brep.faces = std::move (sewn);
}
