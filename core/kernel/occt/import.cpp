/* IGES and BREP, through OCCT's own readers. This is a module that the child process loads when it needs it.
 */
#include "core/base/error.h"
#include "core/kernel/occt/brep.hpp"
#include "core/kernel/scene/scene.h"
#include "core/kernel/step/step-text.h"
#include "core/model/model-limits.h"

#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <IGESCAFControl_Reader.hxx>
#include <Quantity_ColorRGBA.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <glib/gi18n.h>
#include <map>
#include <sstream>
#include <sys/mman.h>
#include <unistd.h>

namespace
{

/* OCCT too keeps a mirror as a negative scale beside a rotation. */
Transform
transform_of (const gp_Trsf &motion)
{
  const gp_Mat &turn = motion.HVectorialPart ();

  return { { to_vec3 (turn.Column (1)), to_vec3 (turn.Column (2)), to_vec3 (turn.Column (3)),
             to_vec3 (motion.TranslationPart ()) },
           motion.ScaleFactor () };
}

class Importer
{
public:
  /* `document` knows the names and colours, and may be null. */
  Importer (Scene *scene, const Handle (TDocStd_Document) & document) : scene (scene)
  {
    if (!document.IsNull ())
      {
        shapes = XCAFDoc_DocumentTool::ShapeTool (document->Main ());
        colours = XCAFDoc_DocumentTool::ColorTool (document->Main ());
      }
  }

  /* The faces that are in no solid become one body, since they usually bound one together. */
  void add_all (const TopoDS_Shape &shape, Component *into)
  {
    add_solids (shape, into);

    auto *loose = new Brep;
    loose->loose = true;
    for (TopExp_Explorer faces (shape, TopAbs_FACE, TopAbs_SOLID); faces.More (); faces.Next ())
      loose->faces.push_back ({ TopoDS::Face (faces.Current ()), colour_of (faces.Current ()), 0 });
    if (loose->faces.empty ())
      delete loose;
    else
      component_add (into,
                     { new_body (shape, loose), nullptr, false, transform_identity (), nullptr, {}, false });
  }

private:
  Scene *scene;
  Handle (XCAFDoc_ShapeTool) shapes;
  Handle (XCAFDoc_ColorTool) colours;
  std::map<const TopoDS_TShape *, Body *> bodies;

  TDF_Label label_of (const TopoDS_Shape &shape) const
  {
    TDF_Label label;

    if (!shapes.IsNull () && !shapes->FindShape (shape, label))
      shapes->Search (shape, label);
    return label;
  }

  char *name_of (const TopoDS_Shape &shape) const
  {
    TDF_Label label = label_of (shape);
    Handle (TDataStd_Name) name;

    if (label.IsNull () || !label.FindAttribute (TDataStd_Name::GetID (), name))
      return g_strdup ("");
    return text_take_as_name (g_strdup (TCollection_AsciiString (name->Get ()).ToCString ()));
  }

  Colour colour_of (const TopoDS_Shape &shape) const
  {
    Quantity_ColorRGBA linear;

    if (colours.IsNull ()
        || (!colours->GetColor (shape, XCAFDoc_ColorSurf, linear)
            && !colours->GetColor (shape, XCAFDoc_ColorGen, linear)))
      return {};

    NCollection_Vec4<float> colour = Quantity_ColorRGBA::Convert_LinearRGB_To_sRGB (linear);
    return { colour.r (), colour.g (), colour.b (), colour.a () };
  }

  Body *new_body (const TopoDS_Shape &shape, Brep *brep)
  {
    Body *body = scene_add_body (scene, name_of (shape));

    body->colour = colour_of (shape);
    body->n_faces = (uint32_t) brep->faces.size ();
    body->imported = brep;
    return body;
  }

  Body *body_of (const TopoDS_Shape &solid)
  {
    Body *&body = bodies[solid.TShape ().get ()];
    uint32_t shell = 0;

    if (body != nullptr)
      return body;

    auto *brep = new Brep;
    for (TopoDS_Iterator shells (solid.Located ({})); shells.More (); shells.Next (), shell++)
      for (TopExp_Explorer faces (shells.Value (), TopAbs_FACE); faces.More (); faces.Next ())
        brep->faces.push_back ({ TopoDS::Face (faces.Current ()), colour_of (faces.Current ()), shell });
    return body = new_body (solid, brep);
  }

  void add_solids (const TopoDS_Shape &shape, Component *into)
  {
    for (TopExp_Explorer solids (shape, TopAbs_SOLID); solids.More (); solids.Next ())
      {
        component_add (into, { body_of (solids.Current ()),
                               nullptr,
                               false,
                               transform_of (solids.Current ().Location ()),
                               nullptr,
                               {},
                               false });

        /* scene_check refuses it. */
        if (into->members->len > LIMIT_INSTANCES)
          return;
      }
  }
};

/* OCCT reads IGES only from a file, and these bytes may have been unpacked. */
bool
read_iges (const GByteArray *bytes, Handle (TDocStd_Document) & document, TopoDS_Shape &shape)
{
  int descriptor = memfd_create ("iges", MFD_CLOEXEC);
  std::string path = "/proc/self/fd/" + std::to_string (descriptor);
  IGESCAFControl_Reader reader;
  bool read = descriptor >= 0 && write (descriptor, bytes->data, bytes->len) == (ssize_t) bytes->len
              && reader.ReadFile (path.c_str ()) == IFSelect_RetDone;

  if (descriptor >= 0)
    close (descriptor);
  if (read && reader.Transfer (document))
    shape = reader.OneShape ();
  return read;
}

/* The last line of an IGES file is its terminate section. */
bool
iges_is_whole (const GByteArray *bytes)
{
  guint tail = std::min (bytes->len, 1024U);
  g_autofree char *end = g_strndup (reinterpret_cast<const char *> (bytes->data) + bytes->len - tail, tail);

  return g_regex_match_simple ("S[ \\d]{7}G[ \\d]{7}D[ \\d]{7}P[ \\d]{7}", end, G_REGEX_RAW,
                               G_REGEX_MATCH_DEFAULT);
}

/* A stream that throws, since OCCT would read on for ever at the end of a file that is cut off. */
bool
read_brep (const GByteArray *bytes, TopoDS_Shape &shape)
{
  std::istringstream stream (std::string (reinterpret_cast<const char *> (bytes->data), bytes->len) + "\n\n");

  stream.exceptions (std::ios::failbit | std::ios::badbit);
  try
    {
      BRepTools::Read (shape, stream, BRep_Builder ());
    }
  catch (const std::ios::failure &)
    {
      return false;
    }
  return !shape.IsNull ();
}

} // namespace

/* An ImportFunc. */
extern "C" bool
occt_import (Scene *scene, Component *into, ImportFormat format, const GByteArray *bytes, GError **error)
{
  Handle (TDocStd_Document) document = format == FORMAT_IGES ? new TDocStd_Document ("BinXCAF") : nullptr;
  bool read = false;

  unless_it_fails ([&] {
    TopoDS_Shape shape;
    bool parsed = format == FORMAT_IGES ? iges_is_whole (bytes) && read_iges (bytes, document, shape)
                                        : read_brep (bytes, shape);

    if (parsed && !shape.IsNull ())
      Importer (scene, document).add_all (shape, into);
    read = parsed;
  });
  if (!read)
    g_set_error (error, TENON_ERROR, TENON_ERROR_READ, _ ("the %s file is damaged or cut off"),
                 format == FORMAT_IGES ? "IGES" : "BREP");
  return read;
}
