#include "tests/model/convert.h"

#include <BRepToIGES_BREntity.hxx>
#include <BRepTools.hxx>
#include <IGESBasic_GroupWithoutBackP.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Writer.hxx>
#include <IGESData_ColorEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESGeom_TransformationMatrix.hxx>
#include <IGESSolid_Face.hxx>
#include <IGESSolid_ManifoldSolid.hxx>
#include <IGESSolid_Shell.hxx>
#include <IGESSolid_SolidAssembly.hxx>
#include <IGESSolid_SolidInstance.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Reader.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <algorithm>
#include <random>
#include <tuple>
#include <vector>

namespace
{

/* OCCT 8 names its arrays differently, so their types are taken from the functions that want them. */
template <typename Entity, typename... Arrays>
std::tuple<Arrays...> arrays_of (void (Entity::*) (const opencascade::handle<Arrays> &...));

using Numbers = std::tuple_element_t<0, decltype (arrays_of (&IGESGeom_TransformationMatrix::Init))>;
using Items = std::tuple_element_t<0, decltype (arrays_of (&IGESSolid_SolidAssembly::Init))>;
using Matrices = std::tuple_element_t<1, decltype (arrays_of (&IGESSolid_SolidAssembly::Init))>;

Handle (IGESSolid_ManifoldSolid) add_solid (IGESControl_Writer &writer, const TopoDS_Shape &shape)
{
  int before = writer.Model ()->NbEntities ();

  g_assert_true (writer.AddShape (shape));
  for (int i = before + 1;; i++)
    if (auto solid = Handle (IGESSolid_ManifoldSolid)::DownCast (writer.Model ()->Entity (i)))
      return solid;
}

void
add_loose_faces (IGESControl_Writer &writer, const TopoDS_Shape &shape)
{
  std::vector<TopoDS_Shape> faces;
  BRepToIGES_BREntity maker;

  maker.SetModel (writer.Model ());
  for (TopExp_Explorer explorer (shape, TopAbs_FACE); explorer.More (); explorer.Next ())
    faces.push_back (explorer.Current ());
  std::shuffle (faces.begin (), faces.end (), std::mt19937 (faces.size ()));
  for (const TopoDS_Shape &face : faces)
    g_assert_true (writer.AddEntity (maker.TransferShape (face)));
}

void
add_listed_solids (IGESControl_Writer &writer, const TopoDS_Shape &shape)
{
  for (TopExp_Explorer solids (shape, TopAbs_SOLID); solids.More (); solids.Next ())
    {
      Handle (IGESSolid_Shell) shell = add_solid (writer, solids.Current ())->Shell ();
      Handle (IGESBasic_Group) group = new IGESBasic_GroupWithoutBackP;

      group->SetNb (shell->NbFaces ());
      for (int i = 1; i <= shell->NbFaces (); i++)
        group->SetValue (i, shell->Face (i));
      group->SetWithoutBackP (true);
      group->SetLabel (new TCollection_HAsciiString ("LISTED"));
      writer.AddEntity (group);
    }
}

Handle (IGESGeom_TransformationMatrix) shift_along (int axis, double distance)
{
  Handle (Numbers) values = new Numbers (1, 3, 1, 4, 0.0);
  Handle (IGESGeom_TransformationMatrix) matrix = new IGESGeom_TransformationMatrix;

  for (int i = 1; i <= 3; i++)
    values->SetValue (i, i, 1);
  values->SetValue (axis, 4, distance);
  matrix->Init (values);
  return matrix;
}

void
add_placed_solid (IGESControl_Writer &writer, const TopoDS_Shape &shape)
{
  Handle (IGESSolid_ManifoldSolid) solid =
      add_solid (writer, TopExp_Explorer (shape, TopAbs_SOLID).Current ());
  Handle (IGESSolid_SolidInstance) instance = new IGESSolid_SolidInstance;
  Handle (IGESSolid_SolidAssembly) assembly = new IGESSolid_SolidAssembly;

  solid->SetLabel (new TCollection_HAsciiString ("PLATE"));
  solid->InitTransf (shift_along (1, 1));
  solid->InitColor (nullptr, 2);
  solid->Shell ()->Face (1)->InitColor (nullptr, 3);
  writer.AddEntity (solid->Transf ());
  assembly->Init (new Items (1, 1, solid), new Matrices (1, 1, shift_along (3, 4)));
  writer.AddEntity (assembly);
  instance->Init (solid);
  instance->InitTransf (shift_along (2, 2));
  writer.AddEntity (instance);
}

} // namespace

void
convert_step (const char *from, const char *to, TargetFormat format)
{
  STEPControl_Reader reader;

  Message::DefaultMessenger ()->ChangePrinters ().Clear ();
  g_assert_true (reader.ReadFile (from) == IFSelect_RetDone && reader.TransferRoots () > 0);

  TopoDS_Shape shape = reader.OneShape ();
  if (format == TARGET_BREP)
    {
      g_assert_true (BRepTools::Write (shape, to));
      return;
    }
  IGESControl_Controller::Init ();

  IGESControl_Writer writer ("IN", format == TARGET_IGES_FACES ? 0 : 1);
  if (format == TARGET_IGES_LISTED)
    add_listed_solids (writer, shape);
  else if (format == TARGET_IGES_PLACED)
    add_placed_solid (writer, shape);
  else if (format != TARGET_IGES_LOOSE)
    g_assert_true (writer.AddShape (shape));
  if (format == TARGET_IGES_LOOSE || format == TARGET_IGES_TWICE)
    add_loose_faces (writer, shape);
  g_assert_true (writer.Write (to));
}
