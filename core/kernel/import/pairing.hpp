/* Which of the faces that meet in a fan belong to one shell. */
#pragma once

#include "core/kernel/import/fans.hpp"

/* For each face, the number of its shell, which is the index of one of that shell's faces. */
std::vector<uint32_t> pair_faces (const std::vector<BrepFace> &faces, const std::vector<Fan> &fans);

/* One blade of each shell that has an odd number in the fan, and so is open there. */
std::vector<const Blade *> unpaired_blades (const Fan &fan, const std::vector<uint32_t> &shell_of);
