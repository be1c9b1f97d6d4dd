#include "core/opitz/block-features.h"

/* A chamfer is narrower than this share of side B. */
#define WIDEST_CHAMFER_SHARE 0.5

int
block_facing (const Survey *survey, uint32_t face)
{
  for (int axis = 0; axis < 3 && survey_is (survey, face, CARRIER_PLANE); axis++)
    if (directions_parallel (survey->faces[face].normal, frame_axis (&survey->stock.frame, axis)))
      return axis;
  return -1;
}

bool
block_is_stock (const Survey *survey, uint32_t face)
{
  const FaceSurvey *own = &survey->faces[face];
  int axis = block_facing (survey, face);

  return axis >= 0
         && sizes_equal (2 * vec3_dot (vec3_sub (own->anchor, survey->stock.frame.origin), own->normal),
                         survey->stock.sides[axis]);
}

double
block_side_area (const Survey *survey, int axis)
{
  return survey->stock.sides[(axis + 1) % 3] * survey->stock.sides[(axis + 2) % 3];
}

bool
block_is_chamfer (const Survey *survey, uint32_t face)
{
  double width = survey->faces[face].bridge;

  return survey_is (survey, face, CARRIER_PLANE) && block_facing (survey, face) < 0 && width > 0
         && width < WIDEST_CHAMFER_SHARE * survey->stock.sides[1];
}

bool
block_is_left (Reading *reading, OpitzPlace place, uint32_t face)
{
  const Survey *survey = reading->survey;

  return !reading->claimed[face] && !survey->faces[face].blend && !block_is_stock (survey, face)
         && reading_counts (reading, place, survey->faces[face].width);
}

void
block_features_read (Reading *reading, BlockClass block_class)
{
  bores_read (reading);
  sheet_read (reading);
  rack_read (reading);
  slots_read (reading);
  if (block_class == CLASS_FLAT)
    outline_read_flat (reading);
  else if (block_class == CLASS_LONG)
    outline_read_long (reading);
  else
    cubic_read (reading);

  /* The faces of a formed part were not machined, though they lie at all angles. */
  if (!evidence_shows (&reading->evidence, FORMED))
    block_faces_read (reading);
}
