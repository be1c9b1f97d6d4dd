#include "core/shape/survey.h"

#include "core/geometry/triangle.h"
#include "core/shape/blends.h"
#include "core/shape/holes.h"
#include "core/shape/trim.h"

/* A ray starts this share of the part's size off its face, so as not to meet the neighbour's rim. */
#define RAY_START_SHARE 1e-5

static void
add_border (FaceSurvey *face, Border border)
{
  face->perimeter += border.length;
  if (border.face == NO_INDEX)
    return;
  for (guint i = 0; i < face->borders->len; i++)
    {
      Border *known = &g_array_index (face->borders, Border, i);

      if (known->face == border.face && known->convexity == border.convexity)
        {
          known->length += border.length;
          return;
        }
    }
  g_array_append_val (face->borders, border);
}

static void
find_borders (Survey *survey)
{
  const Shape *shape = survey->shape;

  for (const Edge *edge = shape->edges; edge < shape->edges + shape->n_edges; edge++)
    {
      Vec3 middle = shape->points[edge->points.first + edge->points.count / 2];
      double length = edge_length (shape, edge);

      for (int side = 0; side < 2; side++)
        if (edge->faces[side] != NO_INDEX)
          add_border (&survey->faces[edge->faces[side]],
                      (Border){ edge_other_face (edge, edge->faces[side]), edge->convexity, length, middle });
    }
}

/* Where the line through `origin` meets a triangle that faces against `direction`, or infinity. */
static double
pierce (const Vec3 corners[3], Vec3 origin, Vec3 direction)
{
  bool leaves;

  if (vec3_dot (triangle_normal (corners), direction) >= -ANGLE_EPSILON)
    return INFINITY;
  return triangle_meet_line (corners, origin, direction, SCALE_EPSILON, &leaves);
}

/* Where the centroid is off the face, as a ring's is, the nearest middle of a triangle serves. */
static void
find_anchor (const Shape *shape, const Face *face, FaceSurvey *found)
{
  double least = INFINITY;

  found->anchor = face->centroid;
  found->normal = face->carrier.axis;
  for (uint32_t i = face->triangles.first; i < face->triangles.first + face->triangles.count; i++)
    {
      Vec3 corners[3], normal = { 0 };

      triangle_corners (shape, i, corners);
      for (int k = 0; k < 3; k++)
        normal = vec3_add (normal, vertex_normal (&shape->vertices[shape->triangles[i].vertices[k]]));
      normal = vec3_normalize (normal);

      double along = -pierce (corners, face->centroid, vec3_negate (normal));
      Vec3 point = isfinite (along)
                       ? vec3_step (face->centroid, normal, along)
                       : vec3_lerp (vec3_lerp (corners[0], corners[1], 0.5), corners[2], 1.0 / 3);

      if (vec3_distance (point, face->centroid) < least)
        {
          least = vec3_distance (point, face->centroid);
          found->anchor = point;
          found->normal = normal;
        }
    }
  if (face->carrier.kind != CARRIER_FREEFORM)
    {
      found->anchor = carrier_project (&face->carrier, found->anchor);
      found->normal = carrier_normal (&face->carrier, found->anchor);
    }
}

/* One step of Newton's method takes a distance from the mesh to the true surface. */
static void
refine_sight (const Survey *survey, Sight *sight, Vec3 origin, Vec3 direction)
{
  if (sight->face == NO_INDEX || survey_is (survey, sight->face, CARRIER_FREEFORM))
    return;

  const Carrier *carrier = survey_carrier (survey, sight->face);
  Vec3 point = vec3_step (origin, direction, sight->distance);
  double slope = vec3_dot (carrier_normal (carrier, point), direction);

  if (fabs (slope) > FREEFORM_GRAZE)
    sight->distance -= carrier_distance (carrier, point) / slope;
}

/* Ahead a ray enters a face and behind it leaves one, so both of these face against the normal. */
static void
look_both_ways (const Survey *survey, FaceSurvey *found)
{
  const Shape *shape = survey->shape;
  double start = RAY_START_SHARE * survey->box.sides[0];

  found->ahead = found->behind = (Sight){ NO_INDEX, INFINITY };
  for (uint32_t other = 0; other < shape->n_faces; other++)
    {
      Range triangles = shape->faces[other].triangles;

      if (!box_meets_line (box_grow (shape->faces[other].box, LENGTH_EPSILON), found->anchor, found->normal,
                           -INFINITY, INFINITY))
        continue;
      for (uint32_t i = triangles.first; i < triangles.first + triangles.count; i++)
        {
          Vec3 corners[3];

          triangle_corners (shape, i, corners);

          double along = pierce (corners, found->anchor, found->normal);
          Sight *sight = along > 0 ? &found->ahead : &found->behind;

          if (fabs (along) > start && fabs (along) < sight->distance)
            *sight = (Sight){ other, fabs (along) };
        }
    }
  refine_sight (survey, &found->ahead, found->anchor, found->normal);
  refine_sight (survey, &found->behind, found->anchor, vec3_negate (found->normal));
}

Survey *
survey_new (const Shape *shape)
{
  Survey *survey = g_new0 (Survey, 1);

  survey->shape = shape;
  survey->faces = g_new0 (FaceSurvey, shape->n_faces);
  survey->area = shape_area (shape);
  survey->spread = shape_spread (shape);
  own_boxes_find (shape, &survey->spread, &survey->box, &survey->stock);
  for (uint32_t i = 0; i < shape->n_faces; i++)
    survey->faces[i].borders = g_array_new (FALSE, FALSE, sizeof (Border));
  find_borders (survey);
  for (uint32_t i = 0; i < shape->n_faces; i++)
    {
      FaceSurvey *face = &survey->faces[i];
      double area = shape->faces[i].area, quarter = face->perimeter / 4;

      face->hole = NO_INDEX;
      face->width = quarter * quarter > area ? quarter - sqrt (quarter * quarter - area) : sqrt (area);
      find_anchor (shape, &shape->faces[i], face);
      look_both_ways (survey, face);
    }
  blends_mark (survey);
  holes_find (survey);
  return survey;
}

void
survey_free (Survey *survey)
{
  for (uint32_t i = 0; i < survey->shape->n_faces; i++)
    g_array_unref (survey->faces[i].borders);
  g_array_unref (survey->holes);
  g_free (survey->faces);
  g_free (survey);
}

int
survey_facing (const Survey *survey, uint32_t face)
{
  for (int axis = 0; axis < 3 && survey_is (survey, face, CARRIER_PLANE); axis++)
    if (directions_parallel (survey->faces[face].normal, frame_axis (&survey->stock.frame, axis)))
      return axis;
  return -1;
}
