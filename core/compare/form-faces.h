/* The differences of form that lie in single faces. */
#pragma once

#include "core/compare/compare.h"
#include "core/compare/congruence.h"

/* Adds one for the faces that changed in each way, or none if the shapes coincide. */
void tell_changed_faces (const Version versions[2], const Congruence *congruence, GArray *differences);
