/* Modelled threads: helical flanks, or the row of V-shaped rings that often stands for them. */
#pragma once

#include "core/shape/survey.h"

/* The angle through which the face winds about the axis as a thread's flank; 0 if it is not one. */
double thread_winding (Axis axis, const Shape *shape, uint32_t face);

/* The faces (uint32_t) of all threads about the axis. */
GArray *threads_find (Axis axis, const Survey *survey);

/* Whether these flanks are as steep as a square, Acme or trapezoidal thread's. */
bool thread_is_for_motion (Axis axis, const Survey *survey, const GArray *faces);
