/* The measures come from the faces' areas and centres, which are exact, and not from the mesh, which differs
 * from one export to the next. */
#include "core/identity/measures.h"

#include "core/geometry/tolerances.h"
#include "core/likeness/fingerprint.h"

/* Exports agree on an area, and on the spread, to this share. */
#define SAME_MEASURE_SHARE 2e-3

/* A symmetrical solid's hand is rounding, and is below this. */
#define LEAST_HAND 1e-7

/* The hands of mirror images cancel to this share. */
#define OPPOSITE_HAND_SHARE 0.2

/* Holes, pockets and changed dimensions seldom alter a volume by more than this factor in one revision. */
#define MOST_EDIT_FACTOR 1.5

/* The triple product of three vectors that turn with the solid, which a reflection negates. A face weighs as
 * the root of its area, since it is often a small hole that makes a part left-handed. */
static double
hand_of (const FaceCentre *faces, size_t count)
{
  Vec3 mean = { 0, 0, 0 }, skew = { 0, 0, 0 }, stretched = { 0, 0, 0 };
  double weight = 0, square = 0;

  for (const FaceCentre *face = faces; face < faces + count; face++)
    {
      double own = sqrt (face->area), own_square = vec3_dot (face->centre, face->centre);

      weight += own;
      square += own * own_square;
      mean = vec3_step (mean, face->centre, own);
      skew = vec3_step (skew, face->centre, own * own_square);
    }
  for (const FaceCentre *face = faces; face < faces + count; face++)
    stretched = vec3_step (stretched, face->centre, sqrt (face->area) * vec3_dot (face->centre, mean));

  double radius = weight > 0 ? sqrt (square / weight) : 0;
  if (radius < SAME_PLACE_DISTANCE)
    return 0;

  double hand = vec3_dot (mean, vec3_cross (skew, stretched)) / (pow (weight, 4) * pow (radius, 7));
  return fabs (hand) >= LEAST_HAND ? hand : 0;
}

static Measures
measures_of_faces (const FaceCentre *faces, size_t count, double volume)
{
  Measures measures = { .volume = fabs (volume) };
  double moment = 0;

  for (const FaceCentre *face = faces; face < faces + count; face++)
    {
      measures.area += face->area;
      moment += face->area * vec3_dot (face->centre, face->centre);
    }
  if (measures.area > 0)
    {
      measures.spread = sqrt (moment / measures.area);
      measures.hand = hand_of (faces, count);
    }
  return measures;
}

Measures
measures_of_shape (const Shape *shape)
{
  g_autofree FaceCentre *faces = g_new (FaceCentre, shape->n_faces);

  for (uint32_t i = 0; i < shape->n_faces; i++)
    faces[i] = (FaceCentre){ shape->faces[i].area, vec3_sub (shape->faces[i].centroid, shape->centroid) };
  return measures_of_faces (faces, shape->n_faces, shape->volume);
}

Measures
measures_of_fingerprint (GBytes *fingerprint, double volume)
{
  size_t count = 0;
  g_autofree FaceCentre *faces = fingerprint != NULL ? fingerprint_list_faces (fingerprint, &count) : NULL;

  return measures_of_faces (faces, count, volume);
}

bool
volumes_agree (double a, double b)
{
  return fabs (fabs (a) - fabs (b)) <= SAME_VOLUME_SHARE * fmax (fabs (a), fabs (b));
}

static bool
agree_but_for_hand (const Measures *a, const Measures *b)
{
  if (!volumes_agree (a->volume, b->volume))
    return false;
  if (a->area == 0 || b->area == 0)
    return true;
  return fabs (a->area - b->area) <= SAME_MEASURE_SHARE * a->area
         && fabs (a->spread - b->spread) <= SAME_MEASURE_SHARE * a->spread + SAME_PLACE_DISTANCE;
}

static bool
hands_are_opposite (const Measures *a, const Measures *b)
{
  return fabs (a->hand + b->hand) < OPPOSITE_HAND_SHARE * fabs (a->hand);
}

bool
measures_agree (const Measures *a, const Measures *b)
{
  return agree_but_for_hand (a, b) && !hands_are_opposite (a, b);
}

bool
measures_resemble (const Measures *a, const Measures *b)
{
  if (agree_but_for_hand (a, b))
    return !hands_are_opposite (a, b);
  return a->volume <= MOST_EDIT_FACTOR * b->volume && b->volume <= MOST_EDIT_FACTOR * a->volume;
}
