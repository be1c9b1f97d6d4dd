#include "core/kernel/occt/border.hpp"

#include "core/geometry/tolerances.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <GeomLProp_SLProps.hxx>
#include <Geom_BSplineSurface.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Vertex.hxx>
#include <algorithm>

namespace
{

/* Where along an edge its faces are compared. Not its ends, where they can touch or be singular. */
constexpr std::array<double, 3> PROBES = { 0.47, 0.21, 0.83 };

constexpr int DEEPEST_BISECTION = 14;
constexpr int MOST_CIRCLE_SIDES = 8192;

struct Use
{
  uint32_t patch;
  const Side *side;
};

void
remove_seams (std::vector<Use> &uses)
{
  for (size_t i = 1; i < uses.size (); i++)
    if (uses[i].patch == uses[i - 1].patch
        && uses[i].side->edge.Orientation () != uses[i - 1].side->edge.Orientation ())
      {
        uses.erase (uses.begin () + (long) i - 1, uses.begin () + (long) i + 1);
        i--;
      }
}

gp_Pnt2d
parameters_on (const Patch &patch, const TopoDS_Edge &edge, double share)
{
  double first = 0;
  double last = 0;
  Handle (Geom2d_Curve) curve = BRep_Tool::CurveOnSurface (edge, patch.source.face, first, last);

  return curve.IsNull () ? gp_Pnt2d () : curve->Value (first + share * (last - first));
}

Vec3
normal_on (const Patch &patch, const TopoDS_Edge &edge, double share, Vec3 position)
{
  if (patch.carrier.kind != CARRIER_FREEFORM)
    return carrier_normal (&patch.carrier, position);

  gp_Pnt2d at = parameters_on (patch, edge, share);
  return patch.evaluate (at, patch.triangles.empty () ? at : patch.centre_of (patch.triangles[0])).normal;
}

bool
chord_suffices (const BRepAdaptor_Curve &curve, double from, double to, int n_probes)
{
  Vec3 start = to_vec3 (curve.Value (from));
  Vec3 chord = vec3_sub (to_vec3 (curve.Value (to)), start);
  Vec3 direction = vec3_normalize (chord);

  for (int i = 0; i <= n_probes; i++)
    {
      gp_Pnt point;
      gp_Vec tangent;

      curve.D1 (from + (to - from) * std::clamp ((double) i / n_probes, 1e-3, 1 - 1e-3), point, tangent);
      if (vec3_length (vec3_reject (vec3_sub (to_vec3 (point), start), direction)) > 0.9 * TRIM_CHORD_ERROR
          || (vec3_length (chord) > 2 * LENGTH_EPSILON
              && vec3_angle (to_vec3 (tangent), direction) > TRIM_CHORD_ANGLE / 2))
        return false;
    }
  return true;
}

/* Adds the points after `from`, up to `to`. */
void
bisect (const BRepAdaptor_Curve &curve, double from, double to, int n_probes, int depth,
        std::vector<Vec3> &points)
{
  if (depth == DEEPEST_BISECTION || chord_suffices (curve, from, to, std::max (n_probes, 4)))
    return points.push_back (to_vec3 (curve.Value (to)));
  bisect (curve, from, (from + to) / 2, n_probes / 2, depth + 1, points);
  bisect (curve, (from + to) / 2, to, n_probes / 2, depth + 1, points);
}

std::vector<Vec3>
curve_points (const BRepAdaptor_Curve &curve)
{
  double first = curve.FirstParameter ();
  double last = curve.LastParameter ();
  std::vector<Vec3> points (1);

  if (curve.GetType () == GeomAbs_Line)
    points.emplace_back ();
  else if (curve.GetType () == GeomAbs_Circle)
    {
      double step = std::min (TRIM_CHORD_ANGLE, std::sqrt (8 * TRIM_CHORD_ERROR / curve.Circle ().Radius ()));
      int count = (int) std::clamp (std::ceil ((last - first) / step), 1.0, (double) MOST_CIRCLE_SIDES);
      for (int i = 1; i <= count; i++)
        points.push_back (to_vec3 (curve.Value (first + (last - first) * i / count)));
    }
  else
    {
      /* Corners can only be where the curve is not smooth. */
      TColStd_Array1OfReal breaks (1, curve.NbIntervals (GeomAbs_C1) + 1);
      int n_probes =
          curve.GetType () == GeomAbs_BSplineCurve ? 2 * curve.NbPoles () / (breaks.Length () - 1) : 8;

      curve.Intervals (breaks, GeomAbs_C1);
      for (int i = 1; i < breaks.Length (); i++)
        bisect (curve, breaks (i), breaks (i + 1), n_probes, 0, points);
    }
  return points;
}

bool
same_spline (const GeomAdaptor_Surface &a, const GeomAdaptor_Surface &b)
{
  if (a.GetType () != GeomAbs_BSplineSurface || b.GetType () != GeomAbs_BSplineSurface
      || a.NbUPoles () != b.NbUPoles () || a.NbVPoles () != b.NbVPoles ())
    return false;

  const TColgp_Array2OfPnt &first = a.BSpline ()->Poles ();
  const TColgp_Array2OfPnt &second = b.BSpline ()->Poles ();
  for (int u = 1; u <= a.NbUPoles (); u++)
    for (int v = 1; v <= a.NbVPoles (); v++)
      if (!first (u, v).IsEqual (second (u, v), Precision::Confusion ()))
        return false;
  return true;
}

bool
same_curvature (const Border &border, const Patch &a, const Patch &b, double share)
{
  gp_Pnt2d on_a = parameters_on (a, border.edge, share);
  gp_Pnt2d on_b = parameters_on (b, border.edge, share);
  GeomLProp_SLProps first (a.surface->Surface (), on_a.X (), on_a.Y (), 2, Precision::Confusion ());
  GeomLProp_SLProps second (b.surface->Surface (), on_b.X (), on_b.Y (), 2, Precision::Confusion ());

  if (!first.IsCurvatureDefined () || !second.IsCurvatureDefined ())
    return false;

  double mean = second.MeanCurvature () * (first.Normal ().Dot (second.Normal ()) < 0 ? -1 : 1);
  double scale = std::abs (first.MaxCurvature ()) + std::abs (first.MinCurvature ()) + LENGTH_EPSILON;
  return std::abs (first.MeanCurvature () - mean) <= SAME_CURVATURE_SHARE * scale;
}

} // namespace

std::vector<Border>
find_borders (const std::vector<Patch> &patches, uint32_t &n_twisted)
{
  TopTools_IndexedMapOfShape edges;
  TopTools_IndexedMapOfShape corners;
  std::vector<std::vector<Use>> all_uses;
  std::vector<Border> borders;

  for (uint32_t i = 0; i < patches.size (); i++)
    for (const Side &side : patches[i].sides)
      if (!BRep_Tool::Degenerated (side.edge))
        {
          size_t index = edges.Add (side.edge);
          all_uses.resize (std::max (all_uses.size (), index));
          all_uses[index - 1].push_back ({ i, &side });
        }
  n_twisted = 0;
  for (std::vector<Use> &uses : all_uses)
    for (remove_seams (uses); !uses.empty (); uses.erase (uses.begin ()))
      {
        const TopoDS_Edge &edge = uses[0].side->edge;
        auto opposite = std::find_if (uses.begin (), uses.end (), [&] (const Use &use) {
          return use.side->edge.Orientation () != edge.Orientation ();
        });
        Border border = { edge, { uses[0].patch, NO_INDEX }, uses[0].side, uses[0].patch, {} };

        if (opposite != uses.end ())
          {
            border.patches[1] = opposite->patch;
            if (border.side->nodes.empty ())
              std::tie (border.side, border.side_patch) = std::tie (opposite->side, opposite->patch);
            uses.erase (opposite);
          }
        else
          n_twisted += uses.size () > 1 ? 1 : 0;
        border.corners[0] = corners.Add (TopExp::FirstVertex (edge, true)) - 1;
        border.corners[1] = corners.Add (TopExp::LastVertex (edge, true)) - 1;
        borders.push_back (border);
      }
  return borders;
}

std::vector<Vec3>
border_points (const Border &border)
{
  std::vector<Vec3> points = curve_points (BRepAdaptor_Curve (border.edge));

  points.front () = to_vec3 (BRep_Tool::Pnt (TopExp::FirstVertex (border.edge)));
  points.back () = to_vec3 (BRep_Tool::Pnt (TopExp::LastVertex (border.edge)));
  if (border.edge.Orientation () == TopAbs_REVERSED)
    std::reverse (points.begin (), points.end ());
  return points;
}

Convexity
border_convexity (const Border &border, const std::vector<Patch> &patches)
{
  if (border.patches[1] == NO_INDEX)
    return EDGE_CONVEX;

  BRepAdaptor_Curve curve (border.edge);
  double widest = 0;
  bool convex = true;

  for (double share : PROBES)
    {
      gp_Pnt point;
      gp_Vec tangent;

      curve.D1 (curve.FirstParameter () + share * (curve.LastParameter () - curve.FirstParameter ()), point,
                tangent);

      Vec3 left = normal_on (patches[border.patches[0]], border.edge, share, to_vec3 (point));
      Vec3 right = normal_on (patches[border.patches[1]], border.edge, share, to_vec3 (point));
      double angle = vec3_angle (left, right);
      if (angle > widest)
        {
          widest = angle;
          convex = (vec3_dot (vec3_cross (left, right), to_vec3 (tangent)) > 0)
                   == (border.edge.Orientation () == TopAbs_FORWARD);
        }
    }
  if (widest < SMOOTH_EDGE_ANGLE)
    return EDGE_SMOOTH;
  return convex ? EDGE_CONVEX : EDGE_CONCAVE;
}

bool
border_is_within_surface (const Border &border, const std::vector<Patch> &patches)
{
  const Patch &a = patches[border.patches[0]];
  const Patch &b = patches[border.patches[1]];
  bool same = a.surface->Surface () == b.surface->Surface () || same_spline (*a.surface, *b.surface);

  /* Pieces cut from one spline have poles of their own, but still agree in their curvature. */
  return std::all_of (PROBES.begin (), PROBES.end (), [&] (double share) {
    double angle = vec3_angle (normal_on (a, border.edge, share, {}), normal_on (b, border.edge, share, {}));
    return same ? angle < SMOOTH_EDGE_ANGLE
                : angle < SAME_SURFACE_ANGLE && same_curvature (border, a, b, share);
  });
}
