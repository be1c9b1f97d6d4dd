/* Parts whose Opitz codes are known by construction: at least one for each row that geometry can decide. */
#pragma once

#include "tests/fixtures/builder.h"
#include "tests/support/shapes.h"

/* Adds a part named "CODE what". */
void specimen_add (Assembly *assembly, const char *code, const char *what, Solid *solid);

void specimens_add_round (Assembly *to);
void specimens_add_gears (Assembly *to);
void specimens_add_threaded (Assembly *to);
void specimens_add_deviating (Assembly *to);
void specimens_add_blocks (Assembly *to);

#define CORNERS(...)                                                                                         \
  (const Corner[]){ __VA_ARGS__ }, sizeof ((const Corner[]){ __VA_ARGS__ }) / sizeof (Corner)

/* From corners (radius, z). */
#define REVOLVED(...) solid_revolve (CORNERS (__VA_ARGS__))

/* From corners (x, y), and from (x, z). */
#define PLATE(from_z, to_z, ...) solid_plate (CORNERS (__VA_ARGS__), from_z, to_z)
#define PRISM(from_y, to_y, ...) solid_prism (CORNERS (__VA_ARGS__), from_y, to_y)

Solid *cuboid (double x0, double x1, double y0, double y1, double z0, double z1);

/* Each cuts right through, along one axis, at the other two coordinates. */
Solid *drill_x (Solid *solid, double diameter, double y, double z);
Solid *drill_y (Solid *solid, double diameter, double x, double z);
Solid *drill_z (Solid *solid, double diameter, double x, double y);

/* Cuts `count` copies of the tool, evenly turned about z. */
Solid *cut_around (Solid *solid, Solid *tool, guint count);

Solid *polygon_bar (guint sides, double across_corners, double bottom, double top);

/* Straight-sided teeth between two diameters, scaled by `top_scale` at the top. */
Solid *toothed (guint teeth, double root, double tip, double bottom, double top, double top_scale);

/* Three turns of a thread whose flanks lean by `flank` degrees. */
Solid *threaded (double diameter, double pitch, double flank, double bottom);
