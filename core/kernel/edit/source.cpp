#include "core/kernel/edit/source.hpp"

#include "core/base/parallel.h"
#include "core/kernel/occt/build.h"
#include "core/kernel/occt/heal.hpp"
#include "core/kernel/occt/step-topology.hpp"
#include "core/kernel/scene/load.h"

#include <BRepBuilderAPI_Transform.hxx>
#include <TopoDS.hxx>
#include <algorithm>

extern "C" bool occt_import (Scene *scene, Component *into, ImportFormat format, const GByteArray *bytes,
                             GError **error);

namespace
{

void
build_body (guint index, gpointer bodies)
{
  occt_build_body (static_cast<Body *> (static_cast<GPtrArray *> (bodies)->pdata[index]));
}

/* Of a body that closes into several shapes, the shells that lie on this one. */
void
keep_shells_on (std::vector<PieceFace> &faces, const Shape &shape)
{
  std::map<uint32_t, bool> strays;

  piece_find_model_faces (faces, shape);
  for (const PieceFace &face : faces)
    strays[face.shell] |= face.model_face == NO_INDEX;
  faces.erase (std::remove_if (faces.begin (), faces.end (),
                               [&] (const PieceFace &face) { return strays[face.shell]; }),
               faces.end ());
}

Piece
scaled (const Piece &piece, double scale)
{
  gp_Trsf motion;

  motion.SetScale (gp::Origin (), scale);

  BRepBuilderAPI_Transform transform (piece.shape, motion, true);
  std::vector<PieceFace> faces = piece.faces;
  for (PieceFace &face : faces)
    face.face = TopoDS::Face (transform.ModifiedShape (face.face).Oriented (face.face.Orientation ()));
  return piece_from_faces (faces, Precision::Confusion (), piece.shape.ShapeType () == TopAbs_SOLID);
}

} // namespace

bool
Source::load (const char *path, const OpenOptions &options, GError **error)
{
  GByteArray *bytes = source_file_read (path, error);

  scene = scene_new (path, &options, occt_import);
  if (bytes == nullptr || !scene_load (scene, bytes, error))
    return false;
  for (guint i = 0; i < scene->bodies->len; i++)
    if (const auto *body = static_cast<const Body *> (scene->bodies->pdata[i]); body->imported != nullptr)
      imported[body] = *static_cast<const ImportedBody *> (body->imported);
  parallel_for (scene->bodies->len, build_body, scene->bodies, nullptr);
  for (guint i = 0; i < scene->bodies->len; i++)
    {
      const auto *body = static_cast<const Body *> (scene->bodies->pdata[i]);
      for (guint k = 0; k < body->shapes->len; k++)
        bodies[static_cast<const BuiltShape *> (body->shapes->pdata[k])] = body;
    }
  layout = layout_new (scene, error);
  return layout != nullptr;
}

Piece
Source::build (const BuiltShape &built)
{
  if (built.original != nullptr)
    return scaled (build (*built.original), built.scale);

  const Body *body = bodies.at (&built);
  Brep brep = imported.count (body) > 0 ? imported[body] : read_step_body (*body);
  std::vector<PieceFace> faces;

  if (brep.loose)
    {
      heal (brep, true);
      sew (brep);
    }
  for (const BrepFace &face : brep.faces)
    faces.push_back ({ face.face, face.colour, face.shell });
  if (body->shapes->len > 1)
    keep_shells_on (faces, built.shape);
  return piece_from_faces (faces, std::max (brep.precision, Precision::Confusion ()), built.closed);
}

std::shared_ptr<const Piece>
Source::piece (uint32_t index)
{
  std::shared_ptr<const Piece> &known = pieces[part (index).shape];

  if (known == nullptr)
    known = std::make_shared<Piece> (build (shape (index)));
  return known;
}
