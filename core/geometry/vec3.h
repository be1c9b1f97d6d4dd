/* Points and directions in space.
 *
 * All of core/geometry is in doubles and millimetres, as small values with no ties to a model or to OCCT, so
 * that any thread may use it. What counts as equal is decided once, in tolerances.h. */
#pragma once

#include <math.h>
#include <stdbool.h>

typedef struct
{
  double x, y, z;
} Vec3;

static inline Vec3
vec3 (double x, double y, double z)
{
  Vec3 v = { x, y, z };
  return v;
}

static inline Vec3
vec3_add (Vec3 a, Vec3 b)
{
  return vec3 (a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline Vec3
vec3_sub (Vec3 a, Vec3 b)
{
  return vec3 (a.x - b.x, a.y - b.y, a.z - b.z);
}

static inline Vec3
vec3_scale (Vec3 v, double factor)
{
  return vec3 (v.x * factor, v.y * factor, v.z * factor);
}

static inline Vec3
vec3_negate (Vec3 v)
{
  return vec3 (-v.x, -v.y, -v.z);
}

/* from + distance * direction */
static inline Vec3
vec3_step (Vec3 from, Vec3 direction, double distance)
{
  return vec3_add (from, vec3_scale (direction, distance));
}

static inline Vec3
vec3_lerp (Vec3 a, Vec3 b, double t)
{
  return vec3_step (a, vec3_sub (b, a), t);
}

static inline double
vec3_dot (Vec3 a, Vec3 b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vec3
vec3_cross (Vec3 a, Vec3 b)
{
  return vec3 (a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline double
vec3_length (Vec3 v)
{
  return sqrt (vec3_dot (v, v));
}

static inline double
vec3_distance (Vec3 a, Vec3 b)
{
  return vec3_length (vec3_sub (a, b));
}

/* The zero vector stays zero. */
static inline Vec3
vec3_normalize (Vec3 v)
{
  double length = vec3_length (v);
  return length > 0 ? vec3_scale (v, 1 / length) : v;
}

/* What is left of `v` without its component along the unit vector `axis`. */
static inline Vec3
vec3_reject (Vec3 v, Vec3 axis)
{
  return vec3_step (v, axis, -vec3_dot (v, axis));
}

/* From 0 to pi, and exact near both. */
static inline double
vec3_angle (Vec3 a, Vec3 b)
{
  return atan2 (vec3_length (vec3_cross (a, b)), vec3_dot (a, b));
}

/* Some unit vector at right angles to `v`. */
static inline Vec3
vec3_perpendicular (Vec3 v)
{
  return vec3_normalize (
      vec3_cross (v, fabs (v.x) < 0.6 * vec3_length (v) ? vec3 (1, 0, 0) : vec3 (0, 1, 0)));
}

/* Component 0, 1 or 2. */
static inline double
vec3_at (Vec3 v, int index)
{
  return index == 0 ? v.x : index == 1 ? v.y : v.z;
}

static inline double
degrees (double angle)
{
  return angle * (180 / M_PI);
}

static inline double
radians (double angle)
{
  return angle * (M_PI / 180);
}
