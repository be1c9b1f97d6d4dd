#include "core/kernel/occt/step-topology.hpp"

#include "core/geometry/tolerances.h"
#include "core/kernel/occt/step-geometry.hpp"
#include "core/kernel/step/step-links.h"

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <ElCLib.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <ShapeAnalysis_Curve.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>

namespace
{

double
parameter_of (const Handle (Geom_Curve) & curve, const gp_Pnt &point, double likely)
{
  GeomAdaptor_Curve adaptor (curve);
  gp_Pnt projected;
  double parameter = 0;

  if (adaptor.GetType () == GeomAbs_Line)
    return ElCLib::Parameter (adaptor.Line (), point);
  if (adaptor.GetType () == GeomAbs_Circle)
    return ElCLib::Parameter (adaptor.Circle (), point);
  if (adaptor.GetType () == GeomAbs_BSplineCurve
      && curve->Value (likely).Distance (point) < CURVE_END_DISTANCE)
    return likely;
  ShapeAnalysis_Curve ().Project (adaptor, point, Precision::Confusion (), projected, parameter, false);
  return parameter;
}

struct Span
{
  Handle (Geom_Curve) curve;
  double first, last;
};

/* A closed spline is walked through its seam if the edge ends before it starts. */
void
wrap_closed_spline (Span &span, const gp_Pnt &start, const gp_Pnt &end)
{
  Handle (Geom_BSplineCurve) spline = Handle (Geom_BSplineCurve)::DownCast (span.curve);

  if (spline.IsNull () || spline->IsPeriodic () || span.first < span.last
      || spline->StartPoint ().Distance (spline->EndPoint ()) > WIDEST_HEALED_GAP)
    return;

  bool starts_at_seam = start.Distance (spline->EndPoint ()) < WIDEST_HEALED_GAP;
  bool ends_at_seam = end.Distance (spline->StartPoint ()) < WIDEST_HEALED_GAP;
  if (starts_at_seam)
    span.first = spline->FirstParameter ();
  if (ends_at_seam)
    span.last = spline->LastParameter ();
  if (!starts_at_seam && !ends_at_seam)
    spline->SetPeriodic ();
}

Span
span_between (const Handle (Geom_Curve) & curve, const gp_Pnt &start, const gp_Pnt &end)
{
  Span span = { curve, parameter_of (curve, start, curve->FirstParameter ()),
                parameter_of (curve, end, curve->LastParameter ()) };

  wrap_closed_spline (span, start, end);
  if (curve->IsPeriodic ())
    {
      double period = curve->Period ();
      double sweep = ElCLib::InPeriod (span.last - span.first, 0, period);
      span.last =
          span.first
          + (sweep < Precision::PConfusion () || start.IsEqual (end, Precision::Confusion ()) ? period
                                                                                              : sweep);
    }
  else if (span.first > span.last)
    span = { curve->Reversed (), curve->ReversedParameter (span.first),
             curve->ReversedParameter (span.last) };
  return span;
}

class TopologyReader
{
public:
  explicit TopologyReader (const Body &body) : body (body)
  {
  }

  Brep read ()
  {
    brep.precision = std::clamp (body.units.uncertainty, Precision::Confusion (), LENGTH_EPSILON);
    for (guint i = 0; i < body.entities->len; i++)
      add_entity (static_cast<const StepValue *> (body.entities->pdata[i]));
    return std::move (brep);
  }

private:
  const Body &body;
  Brep brep;
  BRep_Builder builder;
  uint32_t n_shells = 0;
  std::unordered_map<const StepValue *, TopoDS_Vertex> vertices;
  std::unordered_map<const StepValue *, TopoDS_Edge> edges;

  /* A faceted solid has neither edges nor vertices, and may repeat its points. */
  using Position = std::array<double, 3>;
  std::map<Position, TopoDS_Vertex> corners;
  std::map<std::pair<Position, Position>, TopoDS_Edge> sides;

  TopoDS_Vertex vertex (const StepValue *entity)
  {
    TopoDS_Vertex &found = vertices[entity];

    if (found.IsNull ())
      builder.MakeVertex (found, read_point (step_field (entity, "VERTEX_POINT", 1, 0), body.units),
                          Precision::Confusion ());
    return found;
  }

  /* Null if it has no length. */
  TopoDS_Edge make_edge (const Handle (Geom_Curve) & curve, const TopoDS_Vertex &start,
                         const TopoDS_Vertex &end)
  {
    Span span = span_between (curve, BRep_Tool::Pnt (start), BRep_Tool::Pnt (end));
    TopoDS_Edge edge;

    if (span.last - span.first < Precision::PConfusion ())
      return edge;
    builder.MakeEdge (edge, span.curve, Precision::Confusion ());
    builder.Add (edge, start.Oriented (TopAbs_FORWARD));
    builder.Add (edge, end.Oriented (TopAbs_REVERSED));
    builder.Range (edge, span.first, span.last);
    builder.UpdateVertex (start, 1.001 * span.curve->Value (span.first).Distance (BRep_Tool::Pnt (start)));
    builder.UpdateVertex (end, 1.001 * span.curve->Value (span.last).Distance (BRep_Tool::Pnt (end)));
    return edge;
  }

  /* Directed from its start to its end. */
  TopoDS_Edge edge (const StepValue *entity)
  {
    auto known = edges.find (entity);
    if (known != edges.end ())
      return known->second;

    TopoDS_Vertex start = vertex (step_field (entity, "EDGE", 1, 0));
    TopoDS_Vertex end = vertex (step_field (entity, "EDGE", 1, 1));
    const StepValue *whole = step_is (entity, "SUBEDGE") ? step_field (entity, "SUBEDGE", 3, 0) : entity;
    Handle (Geom_Curve) curve = read_curve (step_field (whole, "EDGE_CURVE", 3, 0), body.units);
    bool against = step_is_false (step_field (whole, "EDGE_CURVE", 3, 1));
    TopoDS_Edge made = against ? make_edge (curve, end, start) : make_edge (curve, start, end);

    if (against)
      made.Reverse ();
    return edges[entity] = made;
  }

  TopoDS_Vertex corner (const Position &position)
  {
    TopoDS_Vertex &found = corners[position];

    if (found.IsNull ())
      builder.MakeVertex (found, gp_Pnt (position[0], position[1], position[2]), Precision::Confusion ());
    return found;
  }

  TopoDS_Edge side (const gp_Pnt &from, const gp_Pnt &to)
  {
    Position a = { from.X (), from.Y (), from.Z () };
    Position b = { to.X (), to.Y (), to.Z () };
    auto known = sides.find ({ b, a });

    if (known != sides.end ())
      return TopoDS::Edge (known->second.Reversed ());
    if (from.IsEqual (to, Precision::Confusion ()))
      return {};
    return sides[{ a, b }] = make_edge (new Geom_Line (from, gp_Vec (from, to)), corner (a), corner (b));
  }

  /* Null for a loop that is only a vertex. */
  TopoDS_Wire wire (const StepValue *loop, bool backwards)
  {
    bool polygon = step_is (loop, "POLY_LOOP");
    const StepValue *items = step_field (loop, polygon ? "POLY_LOOP" : "PATH", 1, 0);
    uint32_t count = step_is (loop, "VERTEX_LOOP") ? 0 : step_count (items);
    TopoDS_Wire made;

    require (loop != nullptr);
    for (uint32_t i = 0; i < count; i++)
      {
        uint32_t index = backwards ? count - 1 - i : i;
        const StepValue *item = step_at (items, index);
        TopoDS_Edge next = polygon ? side (read_point (item, body.units),
                                           read_point (step_at (items, (index + 1) % count), body.units))
                                   : edge (step_field (item, "ORIENTED_EDGE", 3, 0));
        if (next.IsNull ())
          continue;
        if (made.IsNull ())
          builder.MakeWire (made);
        if (backwards != (!polygon && step_is_false (step_field (item, "ORIENTED_EDGE", 3, 1))))
          next.Reverse ();
        builder.Add (made, next);
      }
    return made;
  }

  /* For a face that is only polygons: the plane of the largest, by Newell's method. */
  Handle (Geom_Surface) plane_through (const StepValue *bounds) const
  {
    gp_XYZ normal;
    gp_Pnt origin;

    for (uint32_t i = 0; i < step_count (bounds); i++)
      {
        const StepValue *points = step_at (step_at (step_at (bounds, i), 1), 1);
        double sign = step_is_false (step_at (step_at (bounds, i), 2)) ? -1 : 1;

        origin = read_point (step_at (points, 0), body.units);
        for (uint32_t j = 2; j < step_count (points); j++)
          normal += sign
                    * (read_point (step_at (points, j - 1), body.units).XYZ () - origin.XYZ ())
                          .Crossed (read_point (step_at (points, j), body.units).XYZ () - origin.XYZ ());
      }
    require (normal.Modulus () > gp::Resolution ());
    return new Geom_Plane (origin, normal);
  }

  TopoDS_Face face (const StepValue *entity)
  {
    const StepValue *bounds = step_field (entity, "FACE", 1, 0);
    const StepValue *whole = step_is (entity, "SUBFACE") ? step_field (entity, "SUBFACE", 2, 0) : entity;
    bool against = step_is_false (step_field (whole, "FACE_SURFACE", 2, 1));
    bool polygonal = step_is (whole, "FACE") && !step_is (whole, "FACE_SURFACE");
    Handle (Geom_Surface) surface =
        polygonal ? plane_through (bounds)
                  : read_surface (step_field (whole, "FACE_SURFACE", 2, 0), body.units, against);
    TopoDS_Face made;

    builder.MakeFace (made, surface, Precision::Confusion ());
    for (uint32_t i = 0; i < step_count (bounds); i++)
      {
        const StepValue *bound = step_at (bounds, i);
        TopoDS_Wire next = wire (step_field (bound, "FACE_BOUND", 1, 0),
                                 against != step_is_false (step_field (bound, "FACE_BOUND", 1, 1)));
        if (!next.IsNull ())
          builder.Add (made, next);
      }
    if (against)
      made.Reverse ();
    return made;
  }

  void add_face (const StepValue *entity, bool reversed, Colour colour)
  {
    colour = step_styles_colour (body.styles, entity, colour);
    if (step_is (entity, "ORIENTED_FACE"))
      {
        reversed ^= step_is_false (step_at (entity, 3));
        entity = step_at (entity, 2);
      }

    TopoDS_Face made;
    if (unless_it_fails ([&] { made = face (entity); }))
      brep.faces.push_back ({ reversed ? TopoDS::Face (made.Reversed ()) : made,
                              step_styles_colour (body.styles, entity, colour), n_shells });
    else
      brep.n_unreadable_faces++;
  }

  void add_shell (const StepValue *shell)
  {
    bool oriented = step_is (shell, "ORIENTED_CLOSED_SHELL") || step_is (shell, "ORIENTED_OPEN_SHELL");
    bool reversed = oriented && step_is_false (step_at (shell, 3));
    const StepValue *plain = oriented ? step_at (shell, 2) : shell;
    const StepValue *faces = step_field (plain, "CONNECTED_FACE_SET", 1, 0);

    for (uint32_t i = 0; i < step_count (faces); i++)
      add_face (step_at (faces, i), reversed, step_styles_colour (body.styles, plain, Colour{}));
    brep.loose |= step_is (plain, "OPEN_SHELL") || step_is (plain, "CONNECTED_FACE_SET");
    n_shells++;
  }

  void add_entity (const StepValue *entity)
  {
    if (!step_is_solid (entity))
      return add_shell (entity);

    const StepValue *voids = step_field (entity, "BREP_WITH_VOIDS", 2, 0);
    add_shell (step_field (entity, "MANIFOLD_SOLID_BREP", 1, 0));
    for (uint32_t i = 0; i < step_count (voids); i++)
      add_shell (step_at (voids, i));
  }
};

} // namespace

Brep
read_step_body (const Body &body)
{
  return TopologyReader (body).read ();
}
