/* One solid while it is edited. */
#pragma once

#include "core/kernel/edit/script.h"
#include "core/kernel/occt/brep.hpp"

#include <TopoDS_Shape.hxx>

struct PieceFace
{
  TopoDS_Face face;
  Colour colour;
  uint32_t shell;
  uint32_t model_face = NO_INDEX; /* the face of the model's Shape that it is, or is a part of */
  Carrier carrier = { {}, {}, 0, 0, 0, CARRIER_FREEFORM, 0 };
  Vec3 spot = {}; /* a point of the carrier, in or near the face */
};

struct Piece
{
  std::vector<PieceFace> faces;
  TopoDS_Shape shape;
};

/* Thrown by an operation that cannot be done safely. */
struct Refusal
{
  EditFault fault;
};

/* Heals faces that have only their curves in space, and puts them together. */
Piece piece_from_faces (const std::vector<PieceFace> &faces, double precision, bool closed);

/* Gives each face its model face, carrier and spot. Those that do not lie on `shape` keep NO_INDEX. */
void piece_find_model_faces (std::vector<PieceFace> &faces, const Shape &shape);

double piece_volume (const Piece &piece);
double piece_tolerance (const Piece &piece);

/* Whether it is one valid solid. */
bool piece_is_sound (const Piece &piece);

/* Whether two of its faces pass through each other. Slow. */
bool piece_crosses_itself (const Piece &piece);

/* Whether two pieces that were edited from one have come out the same. */
bool pieces_agree (const Piece &a, const Piece &b);

/* The operations, in deform.cpp and booleans.cpp. `chosen` has a flag for each of the piece's faces. */
Piece piece_stretch (const Piece &piece, const EditOperation &operation, const std::vector<bool> &chosen);
Piece piece_shift (const Piece &piece, const EditOperation &operation, const std::vector<bool> &chosen);
Piece piece_grow (const Piece &piece, const EditOperation &operation, const std::vector<bool> &chosen);
Piece piece_remove (const Piece &piece, const EditOperation &operation, const std::vector<bool> &chosen);
Piece piece_apply_tool (const Piece &piece, const EditOperation &operation, const std::vector<bool> &chosen);
