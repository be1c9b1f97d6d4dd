/* Every tolerance, with its reason. Lengths are in millimetres and angles in radians. */
#pragma once

/* The largest gap that counts as touching, unless the user says otherwise. */
#define DEFAULT_CONTACT_TOLERANCE 0.1

/* Lengths closer than this are equal: exporters round to about a micrometre. */
#define LENGTH_EPSILON 1e-3

/* Directions closer than this (0.11 degrees) are parallel. Hand-placed parts are off by less, and the
 * smallest draft angle in common use, a quarter of a degree, is more. */
#define ANGLE_EPSILON 2e-3

/* An edge's polyline strays at most this far from its curve, and turns at most this much at a point.
 * That keeps the area of a disc right to 0.2%. */
#define TRIM_CHORD_ERROR 0.005
#define TRIM_CHORD_ANGLE 0.1

/* Faces whose normals differ by less than this (1 degree) along their edge meet smoothly. */
#define SMOOTH_EDGE_ANGLE 0.0175
