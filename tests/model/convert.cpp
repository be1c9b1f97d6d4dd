#include "tests/model/convert.h"

#include <BRepTools.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Writer.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Reader.hxx>

void
convert_step (const char *from, const char *to, TargetFormat format)
{
  STEPControl_Reader reader;

  Message::DefaultMessenger ()->ChangePrinters ().Clear ();
  g_assert_true (reader.ReadFile (from) == IFSelect_RetDone && reader.TransferRoots () > 0);
  if (format == TARGET_BREP)
    {
      g_assert_true (BRepTools::Write (reader.OneShape (), to));
      return;
    }
  IGESControl_Controller::Init ();

  IGESControl_Writer writer ("IN", format == TARGET_IGES_SOLIDS ? 1 : 0);
  g_assert_true (writer.AddShape (reader.OneShape ()) && writer.Write (to));
}
