#include "core/opitz/block-features.h"

/* A chamfer is narrower than this share of side B. */
#define WIDEST_CHAMFER_SHARE 0.5

bool
block_is_stock (const Survey *survey, uint32_t face)
{
  const FaceSurvey *own = &survey->faces[face];
  int axis = survey_facing (survey, face);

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

  return survey_is (survey, face, CARRIER_PLANE) && survey_facing (survey, face) < 0 && width > 0
         && width < WIDEST_CHAMFER_SHARE * survey->stock.sides[1];
}

bool
block_is_left (Reading *reading, OpitzPlace place, uint32_t face)
{
  const Survey *survey = reading->survey;

  return !reading->claimed[face] && !survey->faces[face].blend && !block_is_stock (survey, face)
         && reading_counts (reading, place, survey->faces[face].width);
}

/* With the tips and roots beside it. */
static void
claim_flank (Reading *reading, uint32_t flank)
{
  reading->claimed[flank] = true;
  for (guint i = 0; i < survey_count_borders (reading->survey, flank); i++)
    {
      uint32_t face = survey_border (reading->survey, flank, i)->face;

      reading->claimed[face] |= !block_is_stock (reading->survey, face);
    }
}

static void
read_racks (Reading *reading)
{
  g_autoptr (GPtrArray) rows = racks_find (reading->survey, reading->claimed);

  for (guint i = 0; i < rows->len; i++)
    {
      const GArray *flanks = rows->pdata[i];

      if (!reading_counts (reading, OPITZ_HOLES, reading->survey->faces[face_at (flanks, 0)].width))
        continue;
      evidence_add_all (&reading->evidence, TEETH, flanks);
      for (guint k = 0; k < flanks->len; k++)
        claim_flank (reading, face_at (flanks, k));
    }
}

void
block_features_read (Reading *reading, BlockClass block_class)
{
  bores_read (reading);
  sheet_read (reading);
  read_racks (reading);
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
