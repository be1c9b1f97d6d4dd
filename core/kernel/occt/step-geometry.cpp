#include "core/kernel/occt/step-geometry.hpp"

#include "core/geometry/tolerances.h"
#include "core/kernel/occt/brep.hpp"

#include <GeomConvert_CompCurveToBSplineCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Hyperbola.hxx>
#include <Geom_Line.hxx>
#include <Geom_OffsetCurve.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_Parabola.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <ShapeAnalysis_Curve.hxx>

namespace
{

/* Definitions refer to each other a few deep; any more is a cycle. */
constexpr int DEEPEST_DEFINITION = 6;

gp_Dir
read_direction (const StepValue *entity)
{
  Vec3 direction = step_vector (entity, 1);

  require (vec3_length (direction) > gp::Resolution ());
  return to_xyz (direction);
}

gp_Ax2
read_frame (const StepValue *entity, const StepUnits &units)
{
  Placement frame = step_placement (entity, units.length);

  require (entity != nullptr);
  return { to_xyz (frame.origin), to_xyz (frame.z), to_xyz (frame.x) };
}

double
read_size (const StepValue *entity, uint32_t index, const StepUnits &units)
{
  double size = std::abs (step_number (step_at (entity, index))) * units.length;

  require (size > 0);
  return size;
}

Handle (Geom_Curve) read_ellipse (const StepValue *entity, const StepUnits &units)
{
  gp_Ax2 frame = read_frame (step_at (entity, 1), units);
  double first = read_size (entity, 2, units);
  double second = read_size (entity, 3, units);

  if (first < second)
    frame.SetXDirection (gp_Dir (frame.YDirection ()));
  return new Geom_Ellipse (frame, std::max (first, second), std::min (first, second));
}

/* A negative focal distance opens it the other way. */
Handle (Geom_Curve) read_parabola (const StepValue *entity, const StepUnits &units)
{
  gp_Ax2 frame = read_frame (step_at (entity, 1), units);

  if (step_number (step_at (entity, 2)) < 0)
    frame.SetXDirection (frame.XDirection ().Reversed ());
  return new Geom_Parabola (frame, read_size (entity, 2, units));
}

gp_Trsf
read_replica_motion (const StepValue *replica, const StepUnits &units)
{
  Transform transform = step_transform (step_at (replica, 2), units.length);
  const Placement &to = transform.placement;
  gp_Trsf placing;
  gp_Trsf scaling;

  placing.SetDisplacement (gp_Ax3 (), gp_Ax3 (to_xyz (to.origin), to_xyz (to.z), to_xyz (to.x)));
  scaling.SetScale (gp::Origin (), transform.scale);
  return placing * scaling;
}

/* A trim is a point, a parameter, or both. */
double
trim_parameter (const StepValue *trims, const StepValue *basis, const Handle (Geom_Curve) & curve,
                const StepUnits &units)
{
  double parameter = step_number (step_at (trims, 0));
  gp_Pnt projected;

  for (uint32_t i = 0; i < step_count (trims); i++)
    if (step_is (step_at (trims, i), "CARTESIAN_POINT"))
      {
        ShapeAnalysis_Curve ().Project (curve, read_point (step_at (trims, i), units),
                                        Precision::Confusion (), projected, parameter);
        return parameter;
      }
  if (step_is (basis, "LINE"))
    return parameter * units.length * step_number (step_at (step_at (basis, 2), 2));
  if (step_is (basis, "PARABOLA"))
    return parameter * 2 * read_size (basis, 2, units);
  if (step_is (basis, "ELLIPSE") && read_size (basis, 2, units) < read_size (basis, 3, units))
    return parameter * units.angle - M_PI_2;
  return step_is (basis, "CIRCLE") || step_is (basis, "ELLIPSE") ? parameter * units.angle : parameter;
}

Handle (Geom_BoundedCurve) read_bounded_curve (const StepValue *entity, const StepUnits &units, int depth)
{
  if (!step_is (entity, "TRIMMED_CURVE"))
    return Handle (Geom_BoundedCurve)::DownCast (read_curve (entity, units, depth));

  const StepValue *basis = step_at (entity, 1);
  Handle (Geom_Curve) curve = read_curve (basis, units, depth + 1);
  double from = trim_parameter (step_at (entity, 2), basis, curve, units);
  double to = trim_parameter (step_at (entity, 3), basis, curve, units);

  /* On a closed curve, OCCT takes the arc that runs forward from its first argument, and then turns it round.
   */
  if (curve->IsPeriodic () && step_is_false (step_at (entity, 4)))
    return new Geom_TrimmedCurve (curve, to, from, false);
  return new Geom_TrimmedCurve (curve, from, to);
}

Handle (Geom_Curve) read_composite_curve (const StepValue *segments, const StepUnits &units, int depth)
{
  GeomConvert_CompCurveToBSplineCurve whole;

  require (step_count (segments) > 0);
  for (uint32_t i = 0; i < step_count (segments); i++)
    {
      const StepValue *segment = step_at (segments, i);
      require (!step_is (step_at (segment, 2), "COMPOSITE_CURVE"));

      Handle (Geom_BoundedCurve) piece = read_bounded_curve (step_at (segment, 2), units, depth + 1);
      require (!piece.IsNull ());
      if (step_is_false (step_at (segment, 1)))
        piece->Reverse ();
      require (whole.Add (piece, WIDEST_HEALED_GAP, true));
    }
  return whole.BSplineCurve ();
}

Handle (Geom_Surface) read_cone (const StepValue *entity, const StepUnits &units)
{
  double angle = step_number (step_at (entity, 3));

  /* No cone opens wider than a right angle, so such a file has degrees whatever it says. */
  angle = std::abs (angle * units.angle) < M_PI_2 ? angle * units.angle : radians (angle);
  return new Geom_ConicalSurface (read_frame (step_at (entity, 1), units), angle,
                                  std::max (step_number (step_at (entity, 2)), 0.0) * units.length);
}

/* Writers mean the inner sheet of a torus that cuts itself by a negative radius, or by select_outer. */
Handle (Geom_Surface) read_torus (const StepValue *entity, const StepUnits &units, bool &flipped)
{
  double radius = step_number (step_at (entity, 2)) * units.length;

  flipped ^= radius < 0 || step_is_false (step_at (entity, 4));
  return new Geom_ToroidalSurface (read_frame (step_at (entity, 1), units), std::abs (radius),
                                   read_size (entity, 3, units));
}

Handle (Geom_Surface) read_revolution (const StepValue *entity, const StepUnits &units, int depth)
{
  const StepValue *axis = step_at (entity, 2);
  gp_Dir direction = step_at (axis, 2) != nullptr ? read_direction (step_at (axis, 2)) : gp_Dir (0, 0, 1);
  Handle (Geom_Curve) profile = read_bounded_curve (step_at (entity, 1), units, depth + 1);

  if (profile.IsNull ())
    profile = read_curve (step_at (entity, 1), units, depth + 1);
  return new Geom_SurfaceOfRevolution (profile, gp_Ax1 (read_point (step_at (axis, 1), units), direction));
}

} // namespace

void
require (bool condition)
{
  if (!condition)
    throw Standard_ConstructionError ("malformed geometry");
}

gp_Pnt
read_point (const StepValue *entity, const StepUnits &units)
{
  Vec3 point = step_vector (entity, units.length);

  require (step_is (entity, "CARTESIAN_POINT") && vec3_length (point) < FARTHEST_POINT);
  return to_xyz (point);
}

Handle (Geom_Curve) read_curve (const StepValue *entity, const StepUnits &units, int depth)
{
  static const char *const on_surface[] = { "SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE",
                                            "BOUNDED_SURFACE_CURVE", nullptr };
  const StepValue *first = step_at (entity, 1);

  require (depth < DEEPEST_DEFINITION);
  if (step_is (entity, "LINE"))
    return new Geom_Line (read_point (first, units), read_direction (step_at (step_at (entity, 2), 1)));
  if (step_is (entity, "CIRCLE"))
    return new Geom_Circle (read_frame (first, units), read_size (entity, 2, units));
  if (step_is (entity, "ELLIPSE"))
    return read_ellipse (entity, units);
  if (step_is (entity, "HYPERBOLA"))
    return new Geom_Hyperbola (read_frame (first, units), read_size (entity, 2, units),
                               read_size (entity, 3, units));
  if (step_is (entity, "PARABOLA"))
    return read_parabola (entity, units);
  if (step_is (entity, "CURVE_REPLICA"))
    return Handle (Geom_Curve)::DownCast (
        read_curve (first, units, depth + 1)->Transformed (read_replica_motion (entity, units)));
  if (step_is_any (entity, on_surface))
    return read_curve (step_field (entity, "SURFACE_CURVE", 1, 0), units, depth + 1);
  if (step_is (entity, "TRIMMED_CURVE"))
    {
      Handle (Geom_Curve) basis = read_curve (first, units, depth + 1);
      return step_is_false (step_at (entity, 4)) ? basis->Reversed () : basis;
    }
  if (step_is (entity, "COMPOSITE_CURVE"))
    return read_composite_curve (first, units, depth);
  if (step_is (entity, "OFFSET_CURVE_3D"))
    return new Geom_OffsetCurve (read_curve (first, units, depth + 1),
                                 step_number (step_at (entity, 2)) * units.length,
                                 read_direction (step_at (entity, 4)), true);

  Handle (Geom_Curve) spline = read_spline_curve (entity, units);
  require (!spline.IsNull ());
  return spline;
}

Handle (Geom_Surface) read_surface (const StepValue *entity, const StepUnits &units, bool &flipped, int depth)
{
  const StepValue *first = step_at (entity, 1);

  require (depth < DEEPEST_DEFINITION);
  if (step_is (entity, "PLANE"))
    return new Geom_Plane (read_frame (first, units));
  if (step_is (entity, "CYLINDRICAL_SURFACE"))
    return new Geom_CylindricalSurface (read_frame (first, units), read_size (entity, 2, units));
  if (step_is (entity, "CONICAL_SURFACE"))
    return read_cone (entity, units);
  if (step_is (entity, "SPHERICAL_SURFACE"))
    return new Geom_SphericalSurface (read_frame (first, units), read_size (entity, 2, units));
  if (step_is (entity, "TOROIDAL_SURFACE") || step_is (entity, "DEGENERATE_TOROIDAL_SURFACE"))
    return read_torus (entity, units, flipped);
  if (step_is (entity, "SURFACE_OF_LINEAR_EXTRUSION"))
    return new Geom_SurfaceOfLinearExtrusion (read_curve (first, units, depth + 1),
                                              read_direction (step_at (step_at (entity, 2), 1)));
  if (step_is (entity, "SURFACE_OF_REVOLUTION"))
    return read_revolution (entity, units, depth);
  if (step_is (entity, "RECTANGULAR_TRIMMED_SURFACE") || step_is (entity, "CURVE_BOUNDED_SURFACE"))
    {
      flipped ^= step_is_false (step_at (entity, 6)) != step_is_false (step_at (entity, 7));
      return read_surface (first, units, flipped, depth + 1);
    }
  if (step_is (entity, "SURFACE_REPLICA"))
    return Handle (Geom_Surface)::DownCast (
        read_surface (first, units, flipped, depth + 1)->Transformed (read_replica_motion (entity, units)));
  if (step_is (entity, "OFFSET_SURFACE"))
    {
      bool basis_flipped = false;
      Handle (Geom_Surface) basis = read_surface (first, units, basis_flipped, depth + 1);
      double distance = step_number (step_at (entity, 2)) * units.length;

      flipped ^= basis_flipped;
      return new Geom_OffsetSurface (basis, basis_flipped ? -distance : distance, true);
    }

  Handle (Geom_Surface) spline = read_spline_surface (entity, units);
  require (!spline.IsNull ());
  return spline;
}
