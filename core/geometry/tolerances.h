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

/* A gap modelled as exactly the tolerance must close, whatever the rounding. */
#define GAP_SLACK 1e-4

/* Faces tilted by more than this (half a degree) do not mate, even if they are small enough to stay within
 * the tolerance. */
#define CONTACT_ANGLE 0.0087

/* A patch or a line must reach this far inside both faces. Less is two polylines of one edge crossing each
 * other. */
#define TRIM_MARGIN (2 * TRIM_CHORD_ERROR)

/* A hole's radius may differ from its shaft's by this share: models hold M6 bolts in 6.6 mm and M3 screws
 * in 2.5 mm holes. */
#define LOOSE_FIT_SHARE 0.25

/* A loose fit must reach a third of the way round. Less is one rounded corner inside another, not a shaft in
 * a hole. */
#define LOOSE_FIT_LEAST_WRAP 2.09

/* Gaps up to this are offered as near misses: models for 3D printing leave 0.2 to 0.5 mm. */
#define NEAR_MISS_REACH 1.0

/* A face is a chamfer, fillet or relief if it is narrower than this share of the wider of the two faces that
 * it joins. */
#define BLEND_WIDTH_SHARE 0.5

/* Singular values below this share of the largest are zero. It lies above ANGLE_EPSILON, so that faces which
 * count as parallel never constrain a further freedom. */
#define RANK_EPSILON 5e-3
