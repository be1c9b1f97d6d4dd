/* Twists and wrenches, and the linear algebra of their systems.
 *
 * Each contact resists some wrenches. Those of several contacts add up, and the twists that do no work
 * against any of them are the motions that are left, as in Whitney's method. One calculation thus serves
 * every kind of joint, and the joint's type is only read off the result (freedom.h). */
#pragma once

#include "core/geometry/placement.h"

#include <stdint.h>

/* A twist [w v] or a wrench [f m], about the origin. */
typedef struct
{
  Vec3 direction, moment;
} Screw;

/* Independent rows. */
typedef struct
{
  Screw rows[6];
  uint32_t count;
} Screws;

/* Where a joint is and how large. Ranks are judged there, so they depend on neither the origin nor the unit.
 */
typedef struct
{
  Vec3 centre;
  double size;
} ScrewScale;

/* What one side of a joint can do while the other stands still, and the loads that the joint carries. */
typedef struct
{
  Screws twist, wrench; /* six rows together */
  ScrewScale scale;
} Mobility;

/* A turn about a line, or a force along it. */
static inline Screw
screw_through (Vec3 point, Vec3 direction)
{
  return (Screw){ direction, vec3_cross (point, direction) };
}

/* A slide, or a pure moment. */
static inline Screw
screw_free (Vec3 direction)
{
  return (Screw){ { 0, 0, 0 }, direction };
}

/* The velocity of `point` under a twist, or a wrench's moment about it. */
static inline Vec3
screw_moment_at (Screw screw, Vec3 point)
{
  return vec3_add (screw.moment, vec3_cross (screw.direction, point));
}

Screw screw_place (Screw screw, const Placement *placement);
Screws screws_place (const Screws *screws, const Placement *placement);

/* A tidy basis of the rows' span: screws through lines first, then free ones, each a unit and along the
 * coordinate axes where the span allows. */
Screws screws_span (const Screw *rows, guint count, ScrewScale scale);

/* The tidy basis of all that does no work against `screws`: the wrenches of a twist system, and the reverse.
 */
Screws screws_reciprocal (const Screws *screws, ScrewScale scale);

bool screws_contain (const Screws *screws, Screw screw, ScrewScale scale);

/* Whitney's method: the union of the wrenches, and its reciprocal. */
Mobility mobility_from_wrenches (const Screw *wrenches, guint count, ScrewScale scale);

/* Keeps the given rows as they are, less those that depend on earlier ones. */
Mobility mobility_from_twists (const Screw *twists, guint count, ScrewScale scale);
Mobility mobility_place (const Mobility *mobility, const Placement *placement);
