/* Short forms for the solids that tests use most. Heights are along z. */
#pragma once

#include "tests/fixtures/builder.h"

/* Centred on the z axis. */
static inline Solid *
block (double width, double length, double bottom, double top)
{
  return solid_box (vec3 (-width / 2, -length / 2, bottom), vec3 (width / 2, length / 2, top));
}

static inline Solid *
rod (double diameter, double bottom, double top)
{
  return solid_cylinder (vec3 (0, 0, bottom), vec3 (0, 0, top), diameter);
}

static inline Solid *
tube (double outside, double bore, double bottom, double top)
{
  return solid_cut (rod (outside, bottom, top), rod (bore, bottom, top));
}

static inline Solid *
drilled (double bore, double bottom, double top)
{
  return solid_cut (block (60, 60, bottom, top), rod (bore, bottom, top));
}

static inline Solid *
shifted (Solid *solid, double x, double y, double z)
{
  return solid_move (solid, placement_translation (vec3 (x, y, z)));
}

/* A tongue that hangs from z = 0 and runs along y. Its walls undercut by `lean` degrees, or taper if that is
 * negative. */
static inline Solid *
tongue (double width, double depth, double lean, double length)
{
  double tip = width / 2 + depth * tan (radians (lean));
  const Corner outline[] = { { -tip, -depth }, { tip, -depth }, { width / 2, 0 }, { -width / 2, 0 } };
  return solid_prism (outline, 4, -length / 2, length / 2);
}

/* A shaft with two cross holes, the second turned by `angle`: the centres of all faces lie on its axis. */
static inline Solid *
cross_drilled (double angle)
{
  Vec3 across = vec3 (10 * cos (angle), 10 * sin (angle), 0), height = vec3 (0, 0, 35);
  Solid *shaft = solid_cut (rod (12, 0, 60), solid_cylinder (vec3 (-10, 0, 10), vec3 (10, 0, 10), 4));

  return solid_cut (shaft, solid_cylinder (vec3_sub (height, across), vec3_add (height, across), 3));
}
