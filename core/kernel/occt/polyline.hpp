/* Where to cut an edge into chords. */
#pragma once

#include <BRepAdaptor_Curve.hxx>
#include <vector>

/* Ascending parameters from the first to the last. The chords stray at most `error` from the curve, and turn
 * by at most `angle` where it is smooth. */
std::vector<double> chord_parameters (const BRepAdaptor_Curve &curve, double error, double angle);
