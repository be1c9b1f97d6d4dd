/* The faces that no lathe made fall into connected cuts. A cut with walls is a keyway or a slot, and any
 * other is made of flats. */
#include "core/opitz/turned-features.h"

/* The cut end of a segment passes the axis within this share of the diameter. */
#define SEGMENT_END_SHARE 0.05

static void
mark_wall (const Wall *wall, bool *marks)
{
  for (guint i = 0; i < wall->faces->len && wall->form != WALL_NONE; i++)
    marks[face_at (wall->faces, i)] = true;
}

/* A keyway is seen from the axis and stays within; a slit through the wall is seen too, but comes out. */
static bool
is_inside (const Lathe *lathe, const GArray *cut, const bool *outer, const bool *inner)
{
  bool seen = false;

  for (guint i = 0; i < cut->len; i++)
    {
      uint32_t face = face_at (cut, i);

      seen |= inner[face];
      for (guint k = 0; k < survey_count_borders (lathe->survey, face); k++)
        if (outer[survey_border (lathe->survey, face, k)->face])
          return false;
    }
  return seen;
}

static bool
is_wall (const Lathe *lathe, uint32_t face)
{
  const Survey *survey = lathe->survey;
  const FaceSurvey *own = &survey->faces[face];

  if (survey_carrier (survey, face)->hollow
      || (own->ahead.face != NO_INDEX && !lathe->turned[own->ahead.face]))
    return true;
  for (guint i = 0; i < survey_count_borders (survey, face); i++)
    {
      const Border *border = survey_border (survey, face, i);
      Vec3 corner = vec3_normalize (vec3_cross (own->normal, survey->faces[border->face].normal));

      if (border->convexity == EDGE_CONCAVE && !lathe->turned[border->face]
          && directions_parallel (corner, lathe->axis.direction))
        return true;
    }
  return false;
}

static void
read_cut (Reading *reading, const Lathe *lathe, const GArray *cut, bool inside)
{
  const Survey *survey = lathe->survey;
  bool walled = false, flat = false;

  for (guint i = 0; i < cut->len; i++)
    {
      uint32_t face = face_at (cut, i);

      if (survey->faces[face].blend || !reading_counts (reading, OPITZ_FLATS, survey->faces[face].width))
        continue;
      walled |= is_wall (lathe, face);
      flat |= survey_is (survey, face, CARRIER_PLANE);
    }
  if (walled || flat)
    evidence_add_all (&reading->evidence, inside ? INNER_KEYWAY : walled ? OUTER_SLOT : OUTER_FLAT, cut);
}

/* Indexed flats are one flat, cut again after turning the part. */
static bool
are_indexed (const Lathe *lathe, const FaceSurvey *a, const FaceSurvey *b)
{
  Axis axis = lathe->axis;

  return !a->blend && !b->blend && vec3_angle (a->normal, b->normal) > ALIGNED_ANGLE
         && fabs (vec3_dot (vec3_sub (a->normal, b->normal), axis.direction)) < ALIGNED_ANGLE
         && sizes_equal (vec3_dot (axis_radial (axis, a->anchor), a->normal),
                         vec3_dot (axis_radial (axis, b->anchor), b->normal));
}

static void
read_indexing (Reading *reading, const Lathe *lathe)
{
  const GArray *flats = reading->evidence.faces[OUTER_FLAT];

  for (guint i = 0; flats != NULL && i < flats->len; i++)
    for (guint j = 0; j < flats->len; j++)
      if (are_indexed (lathe, &lathe->survey->faces[face_at (flats, i)],
                       &lathe->survey->faces[face_at (flats, j)]))
        {
          evidence_add (&reading->evidence, INDEXED_FLATS, face_at (flats, i));
          break;
        }
}

/* The faces at which a modelled thread starts and stops. */
static bool
ends_thread (const Survey *survey, uint32_t face, const bool *flank)
{
  guint n_flanks = 0;
  double largest = 0;

  for (guint i = 0; i < survey_count_borders (survey, face); i++)
    {
      const Border *border = survey_border (survey, face, i);

      n_flanks += flank[border->face];
      largest = flank[border->face] ? MAX (largest, survey->faces[border->face].width) : largest;
    }
  return n_flanks > 0 && survey->faces[face].width < 2 * largest;
}

void
milling_read (Reading *reading, const Lathe *lathe, bool segment)
{
  const Survey *survey = lathe->survey;
  uint32_t count = survey->shape->n_faces;
  g_autofree bool *open = g_new0 (bool, count), *flank = g_new0 (bool, count);
  g_autofree bool *outer = g_new0 (bool, count), *inner = g_new0 (bool, count);

  for (guint i = 0; i < lathe->stations->len; i++)
    {
      mark_wall (&lathe_station (lathe, i)->walls[OUTER], outer);
      mark_wall (&lathe_station (lathe, i)->walls[INNER], inner);
    }
  for (guint i = 0; i < lathe->threads->len; i++)
    flank[face_at (lathe->threads, i)] = true;
  for (uint32_t face = 0; face < count; face++)
    {
      const FaceSurvey *own = &survey->faces[face];
      double offset = fabs (vec3_dot (axis_radial (lathe->axis, own->anchor), own->normal));

      open[face] = !lathe->turned[face] && !reading->claimed[face] && !ends_thread (survey, face, flank)
                   && !(segment && offset < SEGMENT_END_SHARE * reading->scale);
    }
  for (uint32_t face = 0; face < count; face++)
    if (open[face])
      {
        g_autoptr (GArray) cut = face_list_take_connected (survey->shape, face, open);

        read_cut (reading, lathe, cut, is_inside (lathe, cut, outer, inner));
      }
  read_indexing (reading, lathe);
}
