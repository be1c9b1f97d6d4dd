#include "core/kernel/import/fans.hpp"

#include "core/geometry/box-tree.h"
#include "core/geometry/segment.h"
#include "core/geometry/tolerances.h"
#include "core/kernel/occt/polyline.hpp"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <algorithm>
#include <optional>

namespace
{

constexpr double CHORD_ERROR = WIDEST_HEALED_GAP / 5;
constexpr double REACH = WIDEST_HEALED_GAP + CHORD_ERROR;

/* Where along an edge its fan is taken. Other edges end at round shares of it. */
constexpr double PROBE_SHARE = 0.4689;

/* Edges that meet at a larger angle (25 degrees) cross. Two polylines of one curve differ by less. */
constexpr double ALONG_COSINE = 0.9;

/* An edge of one face, running so that the front of the face's surface has the face on its left. */
struct Rim
{
  uint32_t index;
  TopoDS_Face face;
  TopoDS_Edge edge;
  std::vector<double> parameters;
  std::vector<Vec3> points;
  Box box = box_empty ();
};

struct Spot
{
  Vec3 position, tangent;
  double parameter;
};

Rim
trace_rim (uint32_t index, const TopoDS_Face &face, const TopoDS_Edge &edge)
{
  BRepAdaptor_Curve curve (edge);
  Rim rim = { index, face, edge, chord_parameters (curve, CHORD_ERROR, TRIM_CHORD_ANGLE), {} };

  if (edge.Orientation () == TopAbs_REVERSED)
    std::reverse (rim.parameters.begin (), rim.parameters.end ());
  for (double parameter : rim.parameters)
    {
      rim.points.push_back (to_vec3 (curve.Value (parameter)));
      rim.box = box_add_point (rim.box, rim.points.back ());
    }
  return rim;
}

std::vector<Rim>
list_rims (const std::vector<BrepFace> &faces)
{
  std::vector<Rim> rims;

  for (uint32_t i = 0; i < faces.size (); i++)
    {
      TopoDS_Face face = TopoDS::Face (faces[i].face.Oriented (TopAbs_FORWARD));

      for (TopExp_Explorer edges (face, TopAbs_EDGE); edges.More (); edges.Next ())
        unless_it_fails ([&] {
          const TopoDS_Edge &edge = TopoDS::Edge (edges.Current ());
          if (!BRep_Tool::Degenerated (edge) && !BRep_Tool::IsClosed (edge, face))
            rims.push_back (trace_rim (i, face, edge));
        });
    }
  return rims;
}

Spot
spot_on_chord (const Rim &rim, size_t chord, double share)
{
  Vec3 from = rim.points[chord];
  Vec3 to = rim.points[chord + 1];

  return { vec3_lerp (from, to, share), vec3_normalize (vec3_sub (to, from)),
           rim.parameters[chord] + share * (rim.parameters[chord + 1] - rim.parameters[chord]) };
}

Spot
probe_of (const Rim &rim)
{
  double place = PROBE_SHARE * (double) (rim.points.size () - 1);

  return spot_on_chord (rim, (size_t) place, place - std::floor (place));
}

/* Where the rim runs through the probe, if it does. */
std::optional<Spot>
passage (const Rim &rim, const Spot &probe)
{
  for (size_t i = 0; i + 1 < rim.points.size (); i++)
    {
      Vec3 nearest = segment_nearest_point (rim.points[i], rim.points[i + 1], probe.position);
      double length = vec3_distance (rim.points[i], rim.points[i + 1]);

      if (length == 0 || vec3_distance (nearest, probe.position) > REACH)
        continue;

      Spot spot = spot_on_chord (rim, i, vec3_distance (rim.points[i], nearest) / length);
      if (std::abs (vec3_dot (spot.tangent, probe.tangent)) > ALONG_COSINE)
        return spot;
    }
  return std::nullopt;
}

bool
ends_near (const Rim &rim, Vec3 point)
{
  return vec3_distance (rim.points.front (), point) <= REACH
         || vec3_distance (rim.points.back (), point) <= REACH;
}

double
leaving_angle (const Rim &rim, const Spot &spot, Vec3 axis)
{
  gp_Pnt2d place = BRepAdaptor_Curve2d (rim.edge, rim.face).Value (spot.parameter);
  gp_Pnt point;
  gp_Vec along_u;
  gp_Vec along_v;

  BRepAdaptor_Surface (rim.face, false).D1 (place.X (), place.Y (), point, along_u, along_v);

  Vec3 inward = vec3_cross (to_vec3 (along_u.Crossed (along_v)), spot.tangent);
  Vec3 zero = vec3_perpendicular (axis);
  return std::atan2 (vec3_dot (inward, vec3_cross (axis, zero)), vec3_dot (inward, zero));
}

/* Empty at a corner, where a face would be counted with two of its edges. */
Fan
fan_at (const Spot &probe, const std::vector<Rim> &rims, const GArray *near)
{
  std::vector<std::pair<const Rim *, Spot>> passages;
  Fan fan;

  for (guint i = 0; i < near->len; i++)
    {
      const Rim &rim = rims[g_array_index (near, uint32_t, i)];
      std::optional<Spot> spot = passage (rim, probe);

      if (spot && ends_near (rim, probe.position))
        return {};
      if (spot)
        passages.emplace_back (&rim, *spot);
    }
  for (const auto &passing : passages)
    {
      const Rim &rim = *passing.first;
      Blade blade = { rim.index, vec3_dot (passing.second.tangent, probe.tangent) > 0 ? 1 : -1, 0, rim.box };

      if (passages.size () > 2)
        unless_it_fails ([&] { blade.angle = leaving_angle (rim, passing.second, probe.tangent); });
      fan.push_back (blade);
    }
  return fan;
}

} // namespace

std::vector<Fan>
find_fans (const std::vector<BrepFace> &faces)
{
  std::vector<Rim> rims = list_rims (faces);
  std::vector<Box> boxes;
  std::vector<Fan> fans;

  boxes.reserve (rims.size ());
  for (const Rim &rim : rims)
    boxes.push_back (box_grow (rim.box, REACH));

  g_autoptr (BoxTree) tree = box_tree_new (boxes.data (), (uint32_t) boxes.size ());
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  for (const Rim &rim : rims)
    {
      Spot probe = probe_of (rim);

      box_tree_query (tree, { probe.position, probe.position }, near);
      if (Fan fan = fan_at (probe, rims, near); !fan.empty ())
        fans.push_back (std::move (fan));
    }
  return fans;
}
