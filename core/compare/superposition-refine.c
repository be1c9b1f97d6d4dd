/* Iterative closest points, to the tangent planes (Chen and Medioni, 1992). Points that stay far off count
 * for little, so that faces which have changed do not drag the others apart. */
#include "core/compare/aspects.h"
#include "core/compare/superposition.h"

#include <lapacke.h>
#include <stdlib.h>

#define MOST_GAP_SAMPLES 128
#define MOST_SAMPLES 400
#define MOST_STEPS 20

/* A step that moves no point by more than this ends it. */
#define LEAST_STEP (SAME_LENGTH / 50)

/* Holds still what the surface leaves free, such as the turn of a shaft. */
#define DAMPING 1e-6

typedef struct
{
  Vec3 position, normal;
  double gap, slack;
} Pull;

static guint
find_pulls (const Surface surfaces[2], const Superposition *superposition, guint most, Pull *pulls)
{
  uint32_t n_triangles = surfaces[0].shape->n_triangles;
  guint count = MIN (n_triangles, most);

  for (guint i = 0; i < count; i++)
    {
      uint32_t triangle = (uint32_t) ((uint64_t) i * n_triangles / count);
      SurfaceSample own = superposition_sample (superposition, surface_sample (&surfaces[0], triangle));
      SurfaceSample other = surface_nearest (&surfaces[1], own.position);

      pulls[i] =
          (Pull){ own.position, other.normal,
                  vec3_dot (vec3_sub (other.position, own.position), other.normal), own.slack + other.slack };
    }
  return count;
}

double
superposition_gap (const Surface surfaces[2], const Superposition *superposition)
{
  Pull pulls[MOST_GAP_SAMPLES];
  guint count = find_pulls (surfaces, superposition, MOST_GAP_SAMPLES, pulls);
  double sum = 0;

  for (guint i = 0; i < count; i++)
    sum += fabs (pulls[i].gap);
  return count > 0 ? sum / count : 0;
}

static int
shorter_first (const void *a, const void *b)
{
  double left = fabs (((const Pull *) a)->gap), right = fabs (((const Pull *) b)->gap);

  return (left > right) - (left < right);
}

/* A turn about `centre`, times `size`, and a shift. */
static bool
solve_step (Pull *pulls, guint count, Vec3 centre, double size, double step[6])
{
  double matrix[6][6] = { 0 }, total = 0;

  qsort (pulls, count, sizeof *pulls, shorter_first);

  double usual_gap = fabs (pulls[count / 2].gap) + SAME_LENGTH;
  for (const Pull *pull = pulls; pull < pulls + count; pull++)
    {
      Vec3 moment = vec3_scale (vec3_cross (vec3_sub (pull->position, centre), pull->normal), 1 / size);
      const double row[6] = { moment.x, moment.y, moment.z, pull->normal.x, pull->normal.y, pull->normal.z };
      double weight = 1 / (usual_gap * usual_gap + pull->slack * pull->slack + pull->gap * pull->gap);

      total += weight;
      for (int i = 0; i < 6; i++)
        {
          step[i] += weight * row[i] * pull->gap;
          for (int j = 0; j < 6; j++)
            matrix[i][j] += weight * row[i] * row[j];
        }
    }
  for (int i = 0; i < 6; i++)
    matrix[i][i] += DAMPING * total;
  return LAPACKE_dposv (LAPACK_COL_MAJOR, 'U', 6, 1, &matrix[0][0], 6, step, 6) == 0;
}

Superposition
superposition_refine (const Surface surfaces[2], Superposition superposition)
{
  Vec3 centre = surfaces[1].shape->centroid;
  double size = box_diagonal (surfaces[1].shape->box);
  Pull pulls[MOST_SAMPLES];

  for (int i = 0; i < MOST_STEPS; i++)
    {
      guint count = find_pulls (surfaces, &superposition, MOST_SAMPLES, pulls);
      double step[6] = { 0 };

      if (count == 0 || !solve_step (pulls, count, centre, size, step))
        break;

      Vec3 turn = vec3 (step[0], step[1], step[2]), shift = vec3 (step[3], step[4], step[5]);
      if (vec3_length (turn) + vec3_length (shift) < LEAST_STEP)
        break;

      Placement move = vec3_length (turn) > 0
                           ? placement_rotation (centre, vec3_normalize (turn), vec3_length (turn) / size)
                           : placement_identity ();
      move.origin = vec3_add (move.origin, shift);
      superposition.placement = placement_compose (&move, &superposition.placement);
    }
  return superposition;
}
