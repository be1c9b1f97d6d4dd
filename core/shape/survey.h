/* What is measured of a whole shape at once: its boxes, the surroundings of each face, blends and holes. */
#pragma once

#include "core/shape/axis.h"
#include "core/shape/own-box.h"

/* Two sizes that a drawing would give as one differ by less than this share. */
#define SAME_SIZE_SHARE 2e-3

/* All the edges between a face and one neighbour that are of one convexity. */
typedef struct
{
  uint32_t face;
  Convexity convexity;
  double length;
  Vec3 point; /* on one of them */
} Border;

/* What a ray meets first: NO_INDEX and infinity if nothing. */
typedef struct
{
  uint32_t face;
  double distance;
} Sight;

typedef struct
{
  GArray *borders;     /* of Border */
  Vec3 anchor, normal; /* the face's point nearest to its centroid */
  double width;        /* of the rectangle with its area and perimeter */
  double perimeter;
  Sight ahead, behind; /* from the anchor, along the normal and against it */
  double bridge;       /* its width if it cuts or rounds the corner between two faces, else 0 */
  bool blend;          /* an edge chamfer or a fillet */
  uint32_t hole;       /* or NO_INDEX */
} FaceSurvey;

typedef struct
{
  const Shape *shape;
  FaceSurvey *faces;
  double area;
  Spread spread;
  OwnBox box, stock;
  GArray *holes; /* of Hole */
} Survey;

/* The shape must outlive it. */
Survey *survey_new (const Shape *shape);
void survey_free (Survey *survey);

static inline const Carrier *
survey_carrier (const Survey *survey, uint32_t face)
{
  return &survey->shape->faces[face].carrier;
}

static inline double
survey_area (const Survey *survey, uint32_t face)
{
  return survey->shape->faces[face].area;
}

static inline bool
survey_is (const Survey *survey, uint32_t face, CarrierKind kind)
{
  return face != NO_INDEX && survey_carrier (survey, face)->kind == kind;
}

static inline guint
survey_count_borders (const Survey *survey, uint32_t face)
{
  return survey->faces[face].borders->len;
}

static inline const Border *
survey_border (const Survey *survey, uint32_t face, guint index)
{
  return &g_array_index (survey->faces[face].borders, Border, index);
}

/* The axis of the stock box, 0 to 2, that a plane faces along; else -1. */
int survey_facing (const Survey *survey, uint32_t face);

static inline bool
sizes_equal (double a, double b)
{
  return fabs (a - b) <= SAME_SIZE_SHARE * MAX (fabs (a), fabs (b));
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Survey, survey_free)
