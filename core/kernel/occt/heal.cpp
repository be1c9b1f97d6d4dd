#include "core/kernel/occt/heal.hpp"

#include "core/geometry/tolerances.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix.hxx>
#include <ShapeFix_Face.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopoDS.hxx>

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
  BRepBuilderAPI_Sewing sewing (WIDEST_HEALED_GAP);
  TopTools_DataMapOfShapeInteger origins;
  std::vector<BrepFace> sewn;
  uint32_t shell = 0;

  for (const BrepFace &face : brep.faces)
    sewing.Add (face.face);
  sewing.Perform ();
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
