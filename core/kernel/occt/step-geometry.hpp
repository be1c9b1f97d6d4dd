/* STEP curves and surfaces as OCCT's, in millimetres. What cannot be read throws Standard_Failure. */
#pragma once

#include "core/kernel/step/step-frame.h"

#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>

gp_Pnt read_point (const StepValue *entity, const StepUnits &units);

/* Without its trims, since the vertices of an edge say where it ends. */
Handle (Geom_Curve) read_curve (const StepValue *entity, const StepUnits &units, int depth = 0);

/* `flipped` is toggled if OCCT's normal is opposite to STEP's. */
Handle (Geom_Surface)
    read_surface (const StepValue *entity, const StepUnits &units, bool &flipped, int depth = 0);

/* These give a null handle for an entity that is no kind of B-spline. */
Handle (Geom_Curve) read_spline_curve (const StepValue *entity, const StepUnits &units);
Handle (Geom_Surface) read_spline_surface (const StepValue *entity, const StepUnits &units);

void require (bool condition);
