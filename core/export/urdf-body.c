#include "core/export/urdf-body.h"

#include "core/geometry/triangle.h"

#include <lapacke.h>

/* A carrier's mass and inertia, as a share of the link's that it carries: too little to change how that
 * moves, and enough for a solver to tell it from nothing. */
#define CARRIER_SHARE 1e-3

/* In kg. Gazebo drops a link of a milligram or less, with all that hangs from it. */
#define LEAST_MASS 2e-6

/* In kg m². MuJoCo takes less than 1e-14 for none. */
#define LEAST_SPREAD 1e-13

/* MuJoCo wants no moment of inertia to exceed the sum of the other two. A flat body is on that limit, so the
 * thinnest spread is kept to this share of the widest, which outlasts the rounding in the file. */
#define LEAST_SPREAD_SHARE 1e-7

static void
add_outer_product (double sum[3][3], Vec3 v, double weight)
{
  for (int i = 0; i < 3; i++)
    for (int k = 0; k < 3; k++)
      sum[i][k] += weight * vec3_at (v, i) * vec3_at (v, k);
}

/* Adds the part's second moments of volume about its centroid, from a tetrahedron between that and each
 * triangle. A mesh cuts across round faces, so the sum is scaled to the true volume. */
static void
add_spread (const Model *model, uint32_t part, double spread[3][3])
{
  const Shape *shape = model_shape (model, part);
  double sum[3][3] = { { 0 } }, meshed = 0;

  for (uint32_t i = 0; i < shape->n_triangles; i++)
    {
      Vec3 c[3];

      triangle_corners (shape, i, c);
      for (int k = 0; k < 3; k++)
        c[k] = placement_direction (&model->parts[part].placement, vec3_sub (c[k], shape->centroid));

      double volume = vec3_dot (c[0], vec3_cross (c[1], c[2])) / 6;
      for (int k = 0; k < 3; k++)
        add_outer_product (sum, c[k], volume / 20);
      add_outer_product (sum, vec3_add (vec3_add (c[0], c[1]), c[2]), volume / 20);
      meshed += volume;
    }
  for (int i = 0; i < 3 && meshed > 0 && shape->volume > 0; i++)
    for (int k = 0; k < 3; k++)
      spread[i][k] += sum[i][k] * shape->volume / meshed;
}

Inertial
link_inertial (const Model *model, const RobotLink *link, double density)
{
  const uint32_t *parts = (const uint32_t *) link->parts->data;
  double volume = 0, spread[3][3] = { { 0 } };
  Vec3 moment = { 0, 0, 0 };

  for (guint i = 0; i < link->parts->len; i++)
    {
      double own = fmax (model_shape (model, parts[i])->volume, 0);

      volume += own;
      moment = vec3_step (moment, model_centroid (model, parts[i]), own);
    }
  if (volume == 0)
    return (Inertial){ 0 };

  Vec3 centre = vec3_scale (moment, 1 / volume);
  for (guint i = 0; i < link->parts->len; i++)
    {
      add_spread (model, parts[i], spread);
      add_outer_product (spread, vec3_sub (model_centroid (model, parts[i]), centre),
                         fmax (model_shape (model, parts[i])->volume, 0));
    }

  Inertial inertial = { density * volume * pow (METRES_PER_MILLIMETRE, 3),
                        vec3_scale (vec3_sub (centre, link->origin), METRES_PER_MILLIMETRE) };
  double trace = spread[0][0] + spread[1][1] + spread[2][2];
  for (int i = 0; i < 3; i++)
    for (int k = 0; k < 3; k++)
      inertial.inertia[i][k] =
          density * pow (METRES_PER_MILLIMETRE, 5) * ((i == k ? trace : 0) - spread[i][k]);
  return inertial;
}

static double
trace_of (const Inertial *inertial)
{
  return inertial->inertia[0][0] + inertial->inertia[1][1] + inertial->inertia[2][2];
}

/* A ball on the joint's axis. */
Inertial
carrier_inertial (const Inertial *carried)
{
  Inertial inertial = { .mass = CARRIER_SHARE * carried->mass };

  for (int i = 0; i < 3; i++)
    inertial.inertia[i][i] = CARRIER_SHARE * trace_of (carried) / 3;
  return inertial;
}

/* Adds the inertia of a second moment of mass along a direction. */
static void
add_spread_along (Inertial *inertial, Vec3 direction, double spread)
{
  for (int i = 0; i < 3; i++)
    inertial->inertia[i][i] += spread;
  add_outer_product (inertial->inertia, direction, -spread);
}

/* An inertia is that of a real body if the second moments of mass along its principal axes are all positive.
 */
bool
inertial_make_simulable (Inertial *inertial)
{
  bool is_too_light = inertial->mass < LEAST_MASS;
  double axes[3][3], spreads[3];

  inertial->mass = fmax (inertial->mass, LEAST_MASS);
  for (int i = 0; i < 3; i++)
    for (int k = 0; k < 3; k++)
      axes[i][k] = (i == k ? trace_of (inertial) / 2 : 0) - inertial->inertia[i][k];
  if (LAPACKE_dsyev (LAPACK_COL_MAJOR, 'V', 'U', 3, &axes[0][0], 3, spreads) != 0)
    return is_too_light;

  double least = fmax (LEAST_SPREAD, LEAST_SPREAD_SHARE * spreads[2]);
  for (int i = 0; i < 3; i++)
    if (spreads[i] < least)
      add_spread_along (inertial, vec3 (axes[i][0], axes[i][1], axes[i][2]), least - spreads[i]);
  return is_too_light;
}
