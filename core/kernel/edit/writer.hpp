/* The edited assembly as a STEP file. */
#pragma once

#include "core/kernel/edit/source.hpp"

struct PlacedPiece
{
  EditPart origin;
  const Part *part;
  std::shared_ptr<const Piece> piece;
};

/* The candidate's parts keep their names, their colours and their places in `tree`. Those of the query follow
 * them, below the root. Parts that share a piece, a name and a colour are one product. */
bool write_step (const Layout &tree, const std::vector<PlacedPiece> &parts, const char *time_stamp,
                 const char *path);
