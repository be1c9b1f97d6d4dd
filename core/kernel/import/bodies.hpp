/* Makes bodies of the scene from shapes that OCCT has read. */
#pragma once

#include "core/kernel/occt/brep.hpp"
#include "core/kernel/scene/scene.h"

#include <map>

using FaceColours = std::map<const TopoDS_TShape *, Colour>;

/* Its faces, where the solid itself lies at the origin. */
Brep brep_of_solid (const TopoDS_Shape &solid, const FaceColours &colours);

Brep brep_of_loose_faces (const std::vector<BrepFace> &faces, const std::vector<uint32_t> &chosen);

/* The scene owns it. */
Body *add_imported_body (Scene *scene, const char *name, Colour colour, Brep brep);

Transform transform_of (const gp_Trsf &motion);

void component_add_body (Component *component, Body *body, Transform transform);
