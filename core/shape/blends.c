#include "core/shape/blends.h"

/* As shares of the part's side B, the widest faces that only break an edge. A fillet is measured round its
 * arc. */
#define WIDEST_CHAMFER 0.15
#define WIDEST_FILLET 0.3
#define WIDEST_FREEFORM_BLEND 0.05

/* A fillet turns by less than this (140 degrees). The round end of a slot or a link turns by more. */
#define WIDEST_FILLET_ANGLE 2.45

/* A chamfer's normal lies in the plane of its two neighbours' to this sine; they may be curved. */
#define CHAMFER_SKEW 0.2

/* A face with more neighbours is no chamfer, and the pairs are not tried. */
#define MOST_BORDERS 24

static Vec3
normal_beyond (const Survey *survey, const Border *border)
{
  return survey_is (survey, border->face, CARRIER_FREEFORM)
             ? survey->faces[border->face].normal
             : carrier_normal (survey_carrier (survey, border->face), border->point);
}

static bool
cuts_corner (const Survey *survey, uint32_t face, const Border *a, const Border *b)
{
  Vec3 normal = survey->faces[face].normal;
  Vec3 to_first = vec3_cross (normal, normal_beyond (survey, a));
  Vec3 to_second = vec3_cross (normal, normal_beyond (survey, b));
  Vec3 mean = vec3_add (normal_beyond (survey, a), normal_beyond (survey, b));

  return a->convexity != EDGE_SMOOTH && vec3_dot (to_first, to_second) < 0
         && vec3_length (vec3_cross (vec3_normalize (to_first), vec3_normalize (to_second))) < CHAMFER_SKEW
         && vec3_dot (mean, normal) > CHAMFER_SKEW
         && vec3_dot (normal, normal_beyond (survey, a)) > ALIGNED_ANGLE
         && vec3_dot (normal, normal_beyond (survey, b)) > ALIGNED_ANGLE;
}

static void
try_bridge (Survey *survey, uint32_t face, const Border *a, const Border *b)
{
  const Carrier *carrier = survey_carrier (survey, face);
  FaceSurvey *found = &survey->faces[face];
  bool flat = carrier->kind == CARRIER_PLANE;
  double across = 2 * survey_area (survey, face) / (a->length + b->length);
  double beside = MAX (survey_area (survey, a->face) / a->length, survey_area (survey, b->face) / b->length);

  if (a->face == b->face || a->convexity != b->convexity
      || (flat ? !cuts_corner (survey, face, a, b) : a->convexity != EDGE_SMOOTH)
      || (carrier->kind == CARRIER_CYLINDER && across > WIDEST_FILLET_ANGLE * carrier->radius))
    return;
  found->bridge = found->bridge > 0 ? MIN (found->bridge, across) : across;
  found->blend |= across <= (flat ? WIDEST_CHAMFER : WIDEST_FILLET) * survey->box.sides[1]
                  && (!flat || across < BLEND_WIDTH_SHARE * beside);
}

/* The patch where three blends meet. */
static bool
is_corner (const Survey *survey, uint32_t face)
{
  for (guint i = 0; i < survey_count_borders (survey, face); i++)
    if (!survey->faces[survey_border (survey, face, i)->face].blend
        || survey_area (survey, face) > survey_area (survey, survey_border (survey, face, i)->face))
      return false;
  return survey_count_borders (survey, face) == 3;
}

void
blends_mark (Survey *survey)
{
  for (uint32_t face = 0; face < survey->shape->n_faces; face++)
    {
      guint count = survey_count_borders (survey, face);
      double share = survey->faces[face].width / survey->box.sides[1];

      survey->faces[face].blend =
          (survey_is (survey, face, CARRIER_CONE) && share <= WIDEST_CHAMFER)
          || (survey_is (survey, face, CARRIER_TORUS) && share <= WIDEST_CHAMFER)
          || (survey_is (survey, face, CARRIER_FREEFORM) && share <= WIDEST_FREEFORM_BLEND
              && survey->faces[face].width < BLEND_WIDTH_SHARE * survey->box.sides[2]);
      for (guint i = 0; i < count && count <= MOST_BORDERS; i++)
        for (guint j = 0; j < i; j++)
          try_bridge (survey, face, survey_border (survey, face, i), survey_border (survey, face, j));
    }
  for (uint32_t face = 0; face < survey->shape->n_faces; face++)
    survey->faces[face].blend |= is_corner (survey, face);
}
