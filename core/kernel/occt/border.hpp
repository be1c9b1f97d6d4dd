/* The edges of the file, with the patches on their two sides. */
#pragma once

#include "core/kernel/occt/patch.hpp"

#include <array>

struct Border
{
  std::array<uint32_t, 2> patches; /* the second is NO_INDEX on a rim */
  std::array<const Side *, 2> sides;

  /* A border runs so that its first patch is on the left. */
  std::array<uint32_t, 2> corners () const;
};

/* Flips patches until neighbours agree about the outside, keeping the side that most of the area has. */
void make_neighbours_agree (std::vector<Patch> &patches);

std::vector<Border> find_borders (const std::vector<Patch> &patches);

/* From start to end, within TRIM_CHORD_ERROR and TRIM_CHORD_ANGLE. */
std::vector<Vec3> border_points (const Border &border);

Convexity border_convexity (const Border &border, const std::vector<Patch> &patches);

/* Whether the two freeform patches are pieces of one surface. */
bool border_is_within_surface (const Border &border, const std::vector<Patch> &patches);
