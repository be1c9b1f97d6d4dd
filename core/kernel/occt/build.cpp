#include "core/kernel/occt/build.h"

#include "core/geometry/tolerances.h"
#include "core/kernel/occt/heal.hpp"
#include "core/kernel/occt/join.hpp"
#include "core/kernel/occt/patchwork.hpp"
#include "core/kernel/occt/step-topology.hpp"
#include "core/model/blob.h"

#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <ShapeExtend.hxx>
#include <algorithm>
#include <map>
#include <memory>
#include <utility>

namespace
{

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

/* A body meshed one way, and how well that went. */
struct Attempt
{
  Patchwork work;
  std::vector<Border> borders;
  uint32_t n_unreadable, n_unmeshed = 0, n_rims = 0;
  bool loose;
  double leak = 1; /* the share of the area by which the mesh fails to close */

  explicit Attempt (const Brep &brep)
      : work (brep), n_unreadable (brep.n_unreadable_faces), loose (brep.loose)
  {
    Integrals sums;

    make_neighbours_agree (work.patches);
    if (!loose)
      turn_shells_outward (work.patches);
    borders = find_borders (work.patches);
    for (const Patch &patch : work.patches)
      {
        n_unmeshed += patch.mesh.triangles.empty () ? 1 : 0;
        sums.add (patch.integrals);
      }
    for (const Border &border : borders)
      n_rims += border.patches[1] == NO_INDEX ? 1 : 0;
    if (sums.area > 0)
      leak = vec3_length (sums.area_vector) / sums.area;
  }

  /* Zero if it is sound. */
  uint32_t flaws () const
  {
    return n_unmeshed + (n_rims > 0 ? 1 : 0) + (leak > MESH_LEAK_SHARE ? 1 : 0);
  }
};

void
add_shape (Body &body, const Attempt &attempt)
{
  if (attempt.n_unmeshed == attempt.work.patches.size ())
    return;

  /* What the file calls a solid stays one if it only lacks faces that a warning already names. */
  bool closed =
      !attempt.loose && (attempt.n_rims == 0 || attempt.leak <= MESH_LEAK_SHARE || attempt.n_unreadable > 0);
  BuiltShape *built =
      assemble_shape (attempt.work.patches, attempt.borders, attempt.work.reference, body.colour, closed);

  built->n_unreadable_faces = attempt.n_unreadable;
  built->n_unmeshed_faces = attempt.n_unmeshed;
  if (shape_is_sound (&built->shape))
    g_ptr_array_add (body.shapes, built);
  else
    built_shape_free (built);
}

void
add_sewn (Body &body, Brep brep)
{
  sew (brep);
  for (const Brep &piece : separate (brep))
    add_shape (body, Attempt (piece));
}

/* Healing changes the faces, so it gets a reading of its own. */
Brep
read_healed (const Body &body)
{
  Brep brep = read_step_body (body);

  heal (brep);
  return brep;
}

void
build_from_step (Body &body)
{
  Brep brep = read_step_body (body);
  bool loose = std::exchange (brep.loose, false);
  auto best = std::make_unique<Attempt> (brep);

  if (loose && body.entities->len == 1 && best->leak > MESH_LEAK_SHARE)
    {
      best->loose = true;
      return add_shape (body, *best);
    }
  if (loose && (best->n_rims > 0 || body.entities->len > 1))
    return add_sewn (body, read_healed (body));
  if (best->flaws () > 0 && best->n_unreadable == 0)
    unless_it_fails ([&] {
      Brep healed = read_healed (body);
      if (best->n_rims > 0)
        sew (healed);

      auto second = std::make_unique<Attempt> (healed);
      if (second->flaws () < best->flaws ())
        best = std::move (second);
    });
  add_shape (body, *best);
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
      add_sewn (*body, *imported);
    else
      add_shape (*body, Attempt (*imported));
  });
}
