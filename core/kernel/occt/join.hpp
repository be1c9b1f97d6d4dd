/* From the faces of the file to those of the model. */
#pragma once

#include "core/kernel/occt/border.hpp"
#include "core/kernel/scene/built-shape.h"

/* The patches of each face, the largest first. Faces are in the order in which the file begins them. */
using PatchGroups = std::vector<std::vector<uint32_t>>;

PatchGroups group_patches (const std::vector<Patch> &patches, const std::vector<Border> &borders);

/* What two faces have between them, from one corner of the solid to the next. */
struct Chain
{
  std::array<uint32_t, 2> faces, corners;
  std::vector<Vec3> points;
  std::vector<const Border *> borders;
  Convexity convexity;
};

/* Leaves out the borders inside a face, and joins those that merely continue each other. */
std::vector<Chain> chain_borders (const std::vector<Patch> &patches, const std::vector<Border> &borders,
                                  const std::vector<uint32_t> &face_of_patch);

/* For each face its loops, as indices of chains. No loop passes a corner twice. */
using Loops = std::vector<std::vector<uint32_t>>;
std::vector<Loops> find_loops (const std::vector<Chain> &chains, size_t n_faces);

/* `colour` is the body's, if it has one. Volumes were measured from `reference`. */
BuiltShape *assemble_shape (const std::vector<Patch> &patches, const std::vector<Border> &borders,
                            Vec3 reference, Colour colour, bool closed);
