/* Edits that change the topology, by OCCT's Booleans. */
#include "core/geometry/tolerances.h"
#include "core/kernel/edit/piece.hpp"
#include "core/kernel/occt/collections.hpp"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Defeaturing.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Circ.hxx>

namespace
{

/* The one solid that an algorithm has made. Its faces keep what was known of those that they come from. */
template <typename Algorithm>
Piece
take_result (const Piece &piece, Algorithm &algorithm)
{
  ShapeSet solids;
  ShapeMap<int> origins;
  Piece result;
  uint32_t shell = 0;

  if (algorithm.IsDone ())
    TopExp::MapShapes (algorithm.Shape (), TopAbs_SOLID, solids);
  if (solids.Extent () != 1)
    throw Refusal{ FAULT_INVALID };
  for (size_t i = 0; i < piece.faces.size (); i++)
    {
      origins.Bind (piece.faces[i].face, (int) i);
      for (const TopoDS_Shape &face : algorithm.Modified (piece.faces[i].face))
        origins.Bind (face, (int) i);
    }

  result.shape = solids (1);
  for (TopExp_Explorer shells (result.shape, TopAbs_SHELL); shells.More (); shells.Next (), shell++)
    for (TopExp_Explorer faces (shells.Current (), TopAbs_FACE); faces.More (); faces.Next ())
      {
        const int *origin = origins.Seek (faces.Current ());
        result.faces.push_back (origin != nullptr ? piece.faces[*origin] : PieceFace{});
        result.faces.back ().face = TopoDS::Face (faces.Current ());
        result.faces.back ().shell = shell;
      }
  if (fabs (piece_volume (result) - piece_volume (piece)) < LENGTH_EPSILON)
    throw Refusal{ FAULT_MISSES };
  return result;
}

TopoDS_Shape
make_tool (const EditOperation &operation)
{
  const gp_Dir axis = to_xyz (operation.direction);
  const gp_Pnt ends[2] = { to_xyz (operation.from), to_xyz (operation.to) };

  if (ends[0].IsEqual (ends[1], LENGTH_EPSILON))
    return BRepPrimAPI_MakeCylinder (gp_Ax2 (ends[0], axis), operation.radius, operation.amount).Solid ();

  BRepBuilderAPI_MakeWire outline;
  for (int i = 0; i < 2; i++)
    {
      const gp_Vec side = gp_Vec (axis.Crossed (gp_Vec (ends[i], ends[1 - i]))) * operation.radius;
      if (operation.is_square)
        outline.Add (BRepBuilderAPI_MakeEdge (ends[i].Translated (side), ends[i].Translated (-side)));
      else
        outline.Add (
            BRepBuilderAPI_MakeEdge (gp_Circ (gp_Ax2 (ends[i], axis, side), operation.radius), 0, M_PI));
      outline.Add (BRepBuilderAPI_MakeEdge (ends[i].Translated (-side), ends[1 - i].Translated (-side)));
    }
  return BRepPrimAPI_MakePrism (BRepBuilderAPI_MakeFace (outline.Wire (), true).Face (),
                                gp_Vec (axis) * operation.amount)
      .Shape ();
}

template <typename Boolean>
Piece
combine (const Piece &piece, const TopoDS_Shape &tool)
{
  Boolean boolean;
  ShapeList arguments, tools;

  arguments.Append (piece.shape);
  tools.Append (tool);
  boolean.SetArguments (arguments);
  boolean.SetTools (tools);
  boolean.SetNonDestructive (true);
  /* A tool's end is laid on a face of the model, whose plane may have been fitted. */
  boolean.SetFuzzyValue (SEAM_GAP);
  boolean.Build ();
  if (boolean.IsDone ())
    boolean.SimplifyResult ();
  return take_result (piece, boolean);
}

} // namespace

Piece
piece_remove (const Piece &piece, const EditOperation &, const std::vector<bool> &chosen)
{
  BRepAlgoAPI_Defeaturing removal;

  removal.SetShape (piece.shape);
  for (size_t i = 0; i < chosen.size (); i++)
    if (chosen[i])
      removal.AddFaceToRemove (piece.faces[i].face);
  removal.Build ();
  /* It only warns of a feature that it has left in. */
  if (removal.HasWarnings ())
    throw Refusal{ FAULT_NOT_PLAIN };
  return take_result (piece, removal);
}

Piece
piece_apply_tool (const Piece &piece, const EditOperation &operation, const std::vector<bool> &)
{
  return operation.kind == EDIT_ADD ? combine<BRepAlgoAPI_Fuse> (piece, make_tool (operation))
                                    : combine<BRepAlgoAPI_Cut> (piece, make_tool (operation));
}
