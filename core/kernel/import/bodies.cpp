#include "core/kernel/import/bodies.hpp"

#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>

Brep
brep_of_solid (const TopoDS_Shape &solid, const FaceColours &colours)
{
  Brep brep;
  uint32_t shell = 0;

  for (TopoDS_Iterator shells (solid.Located ({})); shells.More (); shells.Next (), shell++)
    for (TopExp_Explorer faces (shells.Value (), TopAbs_FACE); faces.More (); faces.Next ())
      {
        auto colour = colours.find (faces.Current ().TShape ().get ());
        brep.faces.push_back (
            { TopoDS::Face (faces.Current ()), colour != colours.end () ? colour->second : Colour{}, shell });
      }
  return brep;
}

Brep
brep_of_loose_faces (const std::vector<BrepFace> &faces, const std::vector<uint32_t> &chosen)
{
  Brep brep;

  brep.loose = true;
  for (uint32_t face : chosen)
    brep.faces.push_back (faces[face]);
  return brep;
}

Body *
add_imported_body (Scene *scene, const char *name, Colour colour, Brep brep)
{
  Body *body = scene_add_body (scene, g_strdup (name));

  body->colour = colour;
  body->n_faces = (uint32_t) brep.faces.size ();
  body->imported = new ImportedBody (std::move (brep));
  return body;
}

/* OCCT too keeps a mirror as a negative scale beside a rotation. */
Transform
transform_of (const gp_Trsf &motion)
{
  const gp_Mat &turn = motion.HVectorialPart ();

  return { { to_vec3 (turn.Column (1)), to_vec3 (turn.Column (2)), to_vec3 (turn.Column (3)),
             to_vec3 (motion.TranslationPart ()) },
           motion.ScaleFactor () };
}

void
component_add_body (Component *component, Body *body, Transform transform)
{
  Member member{};

  member.body = body;
  member.transform = transform;
  component_add (component, member);
}
