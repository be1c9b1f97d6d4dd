/* A file whose parts are edited or copied. It is read as for the model, so parts and faces have the model's
 * indices. */
#pragma once

#include "core/kernel/edit/piece.hpp"
#include "core/kernel/scene/layout.h"

#include <map>
#include <memory>

class Source
{
public:
  /* Errors give only the cause. */
  bool load (const char *path, const OpenOptions &options, GError **error);

  /* The solid of a part, in its shape's frame. Parts of one shape share it. */
  std::shared_ptr<const Piece> piece (uint32_t index);

  const Part &part (uint32_t index) const
  {
    return g_array_index (layout->parts, Part, index);
  }

  const BuiltShape &shape (uint32_t index) const
  {
    return *static_cast<const BuiltShape *> (layout->shapes->pdata[part (index).shape]);
  }

  /* They last as long as the process. */
  Scene *scene = nullptr;
  Layout *layout = nullptr;

private:
  std::map<const BuiltShape *, const Body *> bodies;
  std::map<const Body *, Brep> imported;
  std::map<uint32_t, std::shared_ptr<const Piece>> pieces;

  Piece build (const BuiltShape &built);
};
