/* The edges of the file, with the patches on their two sides. */
#pragma once

#include "core/kernel/occt/patch.hpp"

#include <array>

struct Border
{
  TopoDS_Edge edge;                /* oriented so that patches[0] is on the left */
  std::array<uint32_t, 2> patches; /* the second is NO_INDEX on a rim */
  const Side *side;                /* of a meshed one of them, if there is one */
  uint32_t side_patch;
  std::array<uint32_t, 2> corners; /* at its start and end; equal numbers are the same vertex */
};

/* Leaves out seams and degenerate edges. Counts the edges whose two patches disagree about the outside. */
std::vector<Border> find_borders (const std::vector<Patch> &patches, uint32_t &n_twisted);

/* From start to end, within TRIM_CHORD_ERROR and TRIM_CHORD_ANGLE. */
std::vector<Vec3> border_points (const Border &border);

Convexity border_convexity (const Border &border, const std::vector<Patch> &patches);

/* Whether the two freeform patches are pieces of one surface. */
bool border_is_within_surface (const Border &border, const std::vector<Patch> &patches);
