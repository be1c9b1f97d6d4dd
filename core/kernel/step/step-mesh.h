/* The tessellated bodies of AP242. Tenon does not read them, but must know where they lie. */
#pragma once

#include "core/kernel/scene/scene.h"

G_BEGIN_DECLS

bool step_is_mesh (const StepValue *item);

/* Corners from all over the mesh, in millimetres. */
MeshSample step_mesh_sample (const StepValue *item, double length_unit);

G_END_DECLS
