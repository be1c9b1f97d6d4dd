#include "core/kernel/occt/step-geometry.hpp"

#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

namespace
{

/* One direction of a spline. */
struct Knots
{
  int degree = 0;
  bool periodic = false;
  std::vector<double> values;
  std::vector<int> multiplicities;
  std::vector<uint32_t> poles; /* those of the file that are used */

  NCollection_Array1<double> value_array () const
  {
    return NCollection_Array1<double> (values[0], 1, (int) values.size ());
  }

  NCollection_Array1<int> multiplicity_array () const
  {
    return NCollection_Array1<int> (multiplicities[0], 1, (int) multiplicities.size ());
  }

  void add (double value, int multiplicity)
  {
    require (multiplicity > 0 && (values.empty () || value >= values.back ()));
    if (!values.empty () && value - values.back () <= 4 * Epsilon (std::abs (value)))
      multiplicities.back () += multiplicity;
    else
      {
        values.push_back (value);
        multiplicities.push_back (multiplicity);
      }
  }
};

int
small_integer (const StepValue *value)
{
  return (int) std::clamp (step_number (value), 0.0, 1000.0);
}

/* The three kinds whose knots follow from the number of poles. `kind` is "CURVE" or "SURFACE". */
void
imply_knots (Knots &knots, const StepValue *entity, const std::string &kind, int n_poles)
{
  int degree = knots.degree;
  bool uniform = step_is (entity, ("UNIFORM_" + kind).c_str ());
  int inner = step_is (entity, ("BEZIER_" + kind).c_str ()) ? degree : 1;
  int n_spans = uniform ? n_poles + degree : (n_poles - degree - 1) / inner + 1;

  for (int i = 0; i <= n_spans; i++)
    knots.add (i, !uniform && (i == 0 || i == n_spans) ? degree + 1 : inner);
}

/* OCCT takes no knot that occurs more often than the degree allows. Each one too many has a pole to spare. */
void
choose_poles (Knots &knots, int n_poles)
{
  std::vector<int> &counts = knots.multiplicities;
  int total = std::accumulate (counts.begin (), counts.end (), 0);
  std::vector<bool> spare (n_poles);

  require (counts.size () >= 2);
  knots.periodic = total != n_poles + knots.degree + 1;
  require (!knots.periodic || total - counts.back () == n_poles);
  for (size_t i = 0, position = 0; i < counts.size () && !knots.periodic; i++)
    {
      int most = knots.degree + (i == 0 || i + 1 == counts.size () ? 1 : 0);
      for (; counts[i] > most; counts[i]--)
        spare.at (position++) = true;
      position += counts[i];
    }
  for (int i = 0; i < n_poles; i++)
    if (!spare[i])
      knots.poles.push_back (i);
}

Knots
read_knots (const StepValue *entity, const std::string &kind, const StepValue *degree, uint32_t n_poles,
            const StepValue *multiplicities, const StepValue *values)
{
  Knots knots;

  knots.degree = small_integer (degree);
  require (knots.degree >= 1 && n_poles >= 2);
  for (uint32_t i = 0; i < step_count (values); i++)
    knots.add (step_number (step_at (values, i)), small_integer (step_at (multiplicities, i)));
  if (knots.values.empty ())
    imply_knots (knots, entity, kind, (int) n_poles);
  choose_poles (knots, (int) n_poles);
  return knots;
}

double
weight (const StepValue *value)
{
  return value != nullptr ? step_number (value) : 1;
}

Handle (Geom_Curve) read_polyline (const StepValue *points, const StepUnits &units)
{
  int count = (int) step_count (points);
  require (count >= 2);

  NCollection_Array1<gp_Pnt> poles (1, count);
  Knots knots;
  for (int i = 0; i < count; i++)
    {
      poles (i + 1) = read_point (step_at (points, i), units);
      knots.add (i, i == 0 || i == count - 1 ? 2 : 1);
    }
  return new Geom_BSplineCurve (poles, knots.value_array (), knots.multiplicity_array (), 1);
}

} // namespace

Handle (Geom_Curve) read_spline_curve (const StepValue *entity, const StepUnits &units)
{
  static const char *const types[] = { "B_SPLINE_CURVE_WITH_KNOTS",
                                       "B_SPLINE_CURVE",
                                       "QUASI_UNIFORM_CURVE",
                                       "UNIFORM_CURVE",
                                       "BEZIER_CURVE",
                                       nullptr };

  if (step_is (entity, "POLYLINE"))
    return read_polyline (step_field (entity, "POLYLINE", 1, 0), units);
  if (!step_is_any (entity, types))
    return {};

  const StepValue *points = step_field (entity, types[1], 1, 1);
  const StepValue *weight_list = step_at (step_record (entity, "RATIONAL_B_SPLINE_CURVE"), 0);
  Knots knots = read_knots (entity, "CURVE", step_field (entity, types[1], 1, 0), step_count (points),
                            step_field (entity, types[0], 6, 0), step_field (entity, types[0], 6, 1));
  NCollection_Array1<gp_Pnt> poles (1, (int) knots.poles.size ());
  NCollection_Array1<double> weights (1, poles.Length ());

  for (int i = 1; i <= poles.Length (); i++)
    {
      poles (i) = read_point (step_at (points, knots.poles[i - 1]), units);
      weights (i) = weight (step_at (weight_list, knots.poles[i - 1]));
    }
  return new Geom_BSplineCurve (poles, weights, knots.value_array (), knots.multiplicity_array (),
                                knots.degree, knots.periodic);
}

Handle (Geom_Surface) read_spline_surface (const StepValue *entity, const StepUnits &units)
{
  static const char *const types[] = { "B_SPLINE_SURFACE_WITH_KNOTS",
                                       "B_SPLINE_SURFACE",
                                       "QUASI_UNIFORM_SURFACE",
                                       "UNIFORM_SURFACE",
                                       "BEZIER_SURFACE",
                                       nullptr };

  if (!step_is_any (entity, types))
    return {};

  const StepValue *rows = step_field (entity, types[1], 1, 2);
  const StepValue *weight_rows = step_at (step_record (entity, "RATIONAL_B_SPLINE_SURFACE"), 0);
  Knots u = read_knots (entity, "SURFACE", step_field (entity, types[1], 1, 0), step_count (rows),
                        step_field (entity, types[0], 8, 0), step_field (entity, types[0], 8, 2));
  Knots v =
      read_knots (entity, "SURFACE", step_field (entity, types[1], 1, 1), step_count (step_at (rows, 0)),
                  step_field (entity, types[0], 8, 1), step_field (entity, types[0], 8, 3));

  for (uint32_t row : u.poles)
    require (step_count (step_at (rows, row)) == step_count (step_at (rows, 0)));

  NCollection_Array2<gp_Pnt> poles (1, (int) u.poles.size (), 1, (int) v.poles.size ());
  NCollection_Array2<double> weights (1, poles.UpperRow (), 1, poles.UpperCol ());
  for (int i = 1; i <= poles.UpperRow (); i++)
    for (int j = 1; j <= poles.UpperCol (); j++)
      {
        poles (i, j) = read_point (step_at (step_at (rows, u.poles[i - 1]), v.poles[j - 1]), units);
        weights (i, j) = weight (step_at (step_at (weight_rows, u.poles[i - 1]), v.poles[j - 1]));
      }
  return new Geom_BSplineSurface (poles, weights, u.value_array (), v.value_array (), u.multiplicity_array (),
                                  v.multiplicity_array (), u.degree, v.degree, u.periodic, v.periodic);
}
