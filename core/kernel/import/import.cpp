/* IGES and BREP, through OCCT's own readers. This is a module that the child process loads when it needs it.
 */
#include "core/base/error.h"
#include "core/kernel/import/bodies.hpp"
#include "core/kernel/import/iges-structure.hpp"
#include "core/kernel/import/loose-faces.hpp"
#include "core/model/model-limits.h"

#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <glib/gi18n.h>
#include <sstream>

namespace
{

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

void
add_solids (Scene *scene, Component *into, const TopoDS_Shape &shape)
{
  std::map<const TopoDS_TShape *, Body *> bodies;

  /* scene_check refuses what passes the limit. */
  for (TopExp_Explorer solids (shape, TopAbs_SOLID); solids.More () && into->members->len <= LIMIT_INSTANCES;
       solids.Next ())
    {
      Body *&body = bodies[solids.Current ().TShape ().get ()];

      if (body == nullptr)
        body = add_imported_body (scene, "", {}, brep_of_solid (solids.Current (), {}));
      component_add_body (into, body, transform_of (solids.Current ().Location ()));
    }
}

void
add_loose_faces (Scene *scene, Component *into, const TopoDS_Shape &shape)
{
  std::vector<BrepFace> faces;

  for (TopExp_Explorer loose (shape, TopAbs_FACE, TopAbs_SOLID); loose.More (); loose.Next ())
    faces.push_back ({ TopoDS::Face (loose.Current ()), {}, 0 });
  for (const LooseBody &body : sort_loose_faces (faces))
    component_add_body (into, add_imported_body (scene, "", {}, brep_of_loose_faces (faces, body.faces)),
                        transform_identity ());
}

bool
import_brep (Scene *scene, Component *into, const GByteArray *bytes)
{
  TopoDS_Shape shape;

  if (!read_brep (bytes, shape))
    return false;
  add_solids (scene, into, shape);
  add_loose_faces (scene, into, shape);
  return true;
}

} // namespace

/* An ImportFunc. */
extern "C" bool
occt_import (Scene *scene, Component *into, ImportFormat format, const GByteArray *bytes, GError **error)
{
  bool read = false;

  unless_it_fails ([&] {
    read = format == FORMAT_IGES ? import_iges (scene, into, bytes) : import_brep (scene, into, bytes);
  });
  if (!read)
    g_set_error (error, TENON_ERROR, TENON_ERROR_READ, _ ("the %s file is damaged or cut off"),
                 format == FORMAT_IGES ? "IGES" : "BREP");
  return read;
}
