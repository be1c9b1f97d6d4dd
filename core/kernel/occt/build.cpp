#include "core/kernel/occt/build.h"

#include "core/geometry/tolerances.h"
#include "core/kernel/occt/heal.hpp"
#include "core/kernel/occt/join.hpp"
#include "core/kernel/occt/step-topology.hpp"
#include "core/model/blob.h"

#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <ShapeExtend.hxx>
#include <Standard_OutOfMemory.hxx>
#include <algorithm>
#include <map>
#include <memory>

namespace
{

/* One way of getting a body into shape, and how well it did. */
struct Attempt
{
  std::vector<Patch> patches;
  std::vector<Border> borders;
  Vec3 reference{};
  uint32_t n_unreadable = 0, n_unmeshed = 0, n_twisted = 0, n_rims = 0;
  bool loose = false;
  double leak = 0; /* the share of the area by which the mesh fails to close */

  /* Zero if it is sound. */
  double flaws () const
  {
    if (patches.empty ())
      return INFINITY;
    return n_unmeshed + n_twisted
           + (loose ? 0 : std::min (n_rims, 1U) + (leak > MESH_LEAK_SHARE ? 1 + leak : 0));
  }
};

/* The largest shell encloses the material. Another one within its box is a void, which encloses none. */
void
turn_shells_outward (std::vector<Patch> &patches)
{
  struct Shell
  {
    double volume = 0;
    Box box = box_empty ();
  };
  std::map<uint32_t, Shell> shells;

  for (const Patch &patch : patches)
    {
      Shell &shell = shells[patch.source.shell];
      shell.volume += patch.integrals.volume;
      shell.box = box_union (shell.box, patch.box);
    }

  auto outer = std::max_element (shells.begin (), shells.end (), [] (const auto &a, const auto &b) {
    return std::abs (a.second.volume) < std::abs (b.second.volume);
  });
  for (Patch &patch : patches)
    {
      const Shell &shell = shells[patch.source.shell];
      bool is_void =
          patch.source.shell != outer->first
          && box_diagonal (box_union (shell.box, outer->second.box)) <= box_diagonal (outer->second.box);
      if ((shell.volume < 0) != is_void)
        patch.flip ();
    }
}

Attempt
analyse (const Brep &brep)
{
  Attempt attempt;
  Integrals sums;

  attempt.patches = make_patches (brep, attempt.reference);
  attempt.n_unreadable = brep.n_unreadable_faces;
  attempt.loose = brep.loose;
  if (!brep.loose)
    turn_shells_outward (attempt.patches);
  attempt.borders = find_borders (attempt.patches, attempt.n_twisted);
  for (const Patch &patch : attempt.patches)
    {
      attempt.n_unmeshed += patch.triangles.empty () ? 1 : 0;
      sums.add (patch.integrals);
    }
  for (const Border &border : attempt.borders)
    attempt.n_rims += border.patches[1] == NO_INDEX ? 1 : 0;
  attempt.leak = sums.area > 0 ? vec3_length (sums.area_vector) / sums.area : 1;
  return attempt;
}

void
add_shape (Body &body, const Attempt &attempt)
{
  if (attempt.n_unmeshed == attempt.patches.size ())
    return;

  /* What the file calls a solid stays one if it only lacks the faces that a warning already names. */
  bool closed =
      !attempt.loose && (attempt.n_rims == 0 || attempt.leak <= MESH_LEAK_SHARE || attempt.n_unreadable > 0);
  BuiltShape *built =
      assemble_shape (attempt.patches, attempt.borders, attempt.reference, body.colour, closed);

  built->n_unreadable_faces = attempt.n_unreadable;
  built->n_unmeshed_faces = attempt.n_unmeshed;
  if (shape_is_sound (&built->shape))
    g_ptr_array_add (body.shapes, built);
  else
    built_shape_free (built);
}

/* OCCT throws its own exceptions, which are not the standard ones. Lack of memory is left to end the process.
 */
template <typename Action>
void
unless_it_fails (Action action)
{
  try
    {
      action ();
    }
  catch (const Standard_OutOfMemory &)
    {
      throw;
    }
  catch (const Standard_Failure &)
    {
      return;
    }
}

void
build_loose (Body &body, Brep brep)
{
  sew (brep);
  for (const Brep &piece : separate (brep))
    add_shape (body, analyse (piece));
}

/* Healing changes the faces, so each attempt starts from the file again. */
void
build_from_step (Body &body)
{
  Brep first = read_step_body (body);
  Attempt best;

  if (first.loose)
    {
      heal (first, Healing::THOROUGH);
      return build_loose (body, first);
    }
  for (int round = 0; round < 3 && best.flaws () > 0; round++)
    unless_it_fails ([&] {
      Brep brep = round == 0 ? std::move (first) : read_step_body (body);

      if (round == 2 && best.n_rims == 0)
        return;
      heal (brep, round == 0 ? Healing::LIGHT : Healing::THOROUGH);
      if (round == 2)
        sew (brep);

      Attempt attempt = analyse (brep);
      if (attempt.flaws () < best.flaws ())
        best = std::move (attempt);
    });
  add_shape (body, best);
}

} // namespace

void
occt_start ()
{
  Message::DefaultMessenger ()->ChangePrinters ().Clear ();

  /* It loads messages on first use, which is not safe on several threads. */
  ShapeExtend::Init ();
}

void
occt_build_body (Body *body)
{
  std::unique_ptr<ImportedBody> imported (static_cast<ImportedBody *> (body->imported));

  body->imported = nullptr;
  unless_it_fails ([&] {
    if (imported == nullptr)
      build_from_step (*body);
    else if (imported->loose)
      build_loose (*body, *imported);
    else
      add_shape (*body, analyse (*imported));
  });
}
