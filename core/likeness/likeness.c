#include "core/likeness/likeness.h"

#include "core/geometry/moments.h"
#include "core/geometry/triangle.h"

#include <lapacke.h>
#include <stdlib.h>

/* Enough that two meshes of one shape stay well within LIKENESS_NOISE. Time grows with its square. */
#define N_SAMPLES 1280

#define N_D2_BINS (LIKENESS_ANGLES - LIKENESS_D2)
#define N_ANGLE_BINS (LIKENESS_SURFACES - LIKENESS_ANGLES)

/* The last bin, in units of the size. The ends of a thin rod are 2.45 apart. */
#define LONGEST_DISTANCE 2.5

/* Steps of the golden ratio spread most evenly over 0 to 1. */
#define GOLDEN_STEP 0.6180339887498949

typedef struct
{
  const Shape *shape;
  Placement placement; /* to a frame whose origin is near the body */
} Piece;

typedef struct
{
  Vec3 position, normal;
} Sample;

static double
place_triangle (const Piece *piece, uint32_t triangle, Vec3 corners[3])
{
  const Shape *shape = piece->shape;

  for (int i = 0; i < 3; i++)
    corners[i] =
        placement_point (&piece->placement, shape->vertices[shape->triangles[triangle].vertices[i]].position);
  return triangle_area (corners);
}

/* `u` and `v` are 0 to 1, and cover the triangle evenly. */
static Sample
sample_triangle (const Piece *piece, uint32_t triangle, const Vec3 corners[3], double u, double v)
{
  const double weights[3] = { 1 - sqrt (u), sqrt (u) * (1 - v), sqrt (u) * v };
  const uint32_t *vertices = piece->shape->triangles[triangle].vertices;
  Sample sample = { 0 };

  for (int i = 0; i < 3; i++)
    {
      sample.position = vec3_step (sample.position, corners[i], weights[i]);
      sample.normal =
          vec3_step (sample.normal, vertex_normal (&piece->shape->vertices[vertices[i]]), weights[i]);
    }
  sample.normal = placement_direction (&piece->placement, vec3_normalize (sample.normal));
  return sample;
}

/* One sample for each equal share of the area, which is far steadier than random ones. */
static void
take_samples (const Piece *pieces, uint32_t count, double whole_area, Sample *samples)
{
  double step = whole_area / N_SAMPLES, passed = 0;
  int taken = 0;

  for (const Piece *piece = pieces; piece < pieces + count; piece++)
    for (uint32_t t = 0; t < piece->shape->n_triangles; t++)
      {
        Vec3 corners[3];
        double area = place_triangle (piece, t, corners);
        for (; taken < N_SAMPLES && (taken + 0.5) * step < passed + area; taken++)
          samples[taken] = sample_triangle (piece, t, corners, ((taken + 0.5) * step - passed) / area,
                                            fmod (taken * GOLDEN_STEP, 1));
        passed += area;
      }
}

/* Shared between the two nearest bins, so that a value on a border cannot jump. */
static inline void
count_in (double *bins, int n_bins, double share)
{
  double place = share < 1 ? share * (n_bins - 1) : n_bins - 1;
  int below = MIN ((int) place, n_bins - 2);

  bins[below] += below + 1 - place;
  bins[below + 1] += place - below;
}

static void
count_pairs (const Sample *samples, double size, double *values)
{
  double scale = 1 / (size * LONGEST_DISTANCE);

  for (int i = 0; i < N_SAMPLES; i++)
    for (int j = 0; j < i; j++)
      {
        count_in (values + LIKENESS_D2, N_D2_BINS,
                  vec3_distance (samples[i].position, samples[j].position) * scale);
        count_in (values + LIKENESS_ANGLES, N_ANGLE_BINS,
                  fabs (1 - fabs (vec3_dot (samples[i].normal, samples[j].normal))));
      }
  for (int i = 0; i < LIKENESS_SURFACES; i++)
    values[i] /= N_SAMPLES * (N_SAMPLES - 1) / 2.0;
}

static int
surface_slot (const Carrier *carrier)
{
  if (carrier->kind == CARRIER_PLANE)
    return 0;
  if (carrier->kind == CARRIER_FREEFORM)
    return 3;
  return carrier->hollow ? 2 : 1;
}

static void
measure_faces (const Piece *pieces, uint32_t count, double *values)
{
  double area = 0, volume = 0;

  for (const Piece *piece = pieces; piece < pieces + count; piece++)
    {
      volume += fabs (piece->shape->volume);
      for (uint32_t i = 0; i < piece->shape->n_faces; i++)
        {
          const Face *face = &piece->shape->faces[i];
          values[LIKENESS_SURFACES + surface_slot (&face->carrier)] += face->area;
          area += face->area;
        }
    }
  if (area <= 0)
    return;
  for (int i = LIKENESS_SURFACES; i < LIKENESS_PROPORTIONS; i++)
    values[i] /= area;
  values[LIKENESS_PROPORTIONS + 2] = 6 * sqrt (G_PI) * volume / pow (area, 1.5);
}

static Likeness
likeness_of_pieces (const Piece *pieces, uint32_t count)
{
  double values[N_LIKENESS_VALUES] = { 0 }, covariance[3][3], spreads[3];
  Moments moments = { 0 };
  Likeness likeness = { 0 };

  for (const Piece *piece = pieces; piece < pieces + count; piece++)
    for (uint32_t t = 0; t < piece->shape->n_triangles; t++)
      {
        Vec3 corners[3];
        place_triangle (piece, t, corners);
        moments_add_triangle (&moments, corners);
      }
  moments_covariance (&moments, covariance);

  double variance = covariance[0][0] + covariance[1][1] + covariance[2][2];
  if (!isfinite (variance) || variance <= 0
      || LAPACKE_dsyev (LAPACK_COL_MAJOR, 'N', 'U', 3, &covariance[0][0], 3, spreads) != 0)
    return likeness;

  g_autofree Sample *samples = g_new0 (Sample, N_SAMPLES);
  likeness.size = sqrt (2 * variance);
  take_samples (pieces, count, moments.area, samples);
  count_pairs (samples, likeness.size, values);
  measure_faces (pieces, count, values);
  values[LIKENESS_PROPORTIONS] = sqrt (fabs (spreads[1] / spreads[2]));
  values[LIKENESS_PROPORTIONS + 1] = sqrt (fabs (spreads[0] / spreads[2]));
  for (int i = 0; i < N_LIKENESS_VALUES; i++)
    likeness.values[i] = (uint16_t) lround (fmin (fmax (values[i], 0), 1) * UINT16_MAX);
  return likeness;
}

Likeness
likeness_of_shape (const Shape *shape)
{
  Piece piece = { shape, placement_translation (vec3_negate (shape->centroid)) };

  return likeness_of_pieces (&piece, 1);
}

Likeness
likeness_of_parts (const Model *model, const uint32_t *parts, uint32_t count)
{
  g_autofree Piece *pieces = g_new (Piece, count);

  for (uint32_t i = 0; i < count; i++)
    {
      pieces[i] = (Piece){ model_shape (model, parts[i]), model->parts[parts[i]].placement };
      pieces[i].placement.origin =
          vec3_sub (pieces[i].placement.origin, box_centre (model->parts[parts[0]].box));
    }
  return likeness_of_pieces (pieces, count);
}

static inline double
difference (const Likeness *a, const Likeness *b, int from, int to)
{
  int sum = 0;

  for (int i = from; i < to; i++)
    sum += abs (a->values[i] - b->values[i]);
  return sum * (1.0 / UINT16_MAX);
}

double
likeness_d2_distance (const Likeness *a, const Likeness *b)
{
  return MIN (difference (a, b, LIKENESS_D2, LIKENESS_ANGLES) / 2, 1);
}

/* Each run differs by 0 to 1. The two that describe the whole body count for most. */
double
likeness_distance (const Likeness *a, const Likeness *b)
{
  return 0.35 * likeness_d2_distance (a, b) + 0.1 * difference (a, b, LIKENESS_ANGLES, LIKENESS_SURFACES) / 2
         + 0.2 * difference (a, b, LIKENESS_SURFACES, LIKENESS_PROPORTIONS) / 2
         + 0.35 * difference (a, b, LIKENESS_PROPORTIONS, N_LIKENESS_VALUES) / 3;
}

double
likeness_size_distance (const Likeness *a, const Likeness *b)
{
  double larger = MAX (a->size, b->size);

  return larger > 0 ? 1 - MIN (a->size, b->size) / larger : 0;
}
