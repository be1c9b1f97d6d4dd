/* What the shape features tell the rules: named facts, each with the faces that show it. */
#pragma once

#include "core/shape/face-list.h"

typedef enum
{
  NO_FACT,
  BY_USER, /* never found */

  /* The overall shape of a turned part */
  HEXAGON_BAR,
  POLYGON_BAR,
  SYMMETRIC_SECTION,
  OTHER_SECTION,
  SEGMENT,
  CURVED_AXIS,
  PARALLEL_AXES,
  CROSSING_AXES,

  /* Its profile */
  OUTER_TURNING,
  OUTER_STEPS,
  OUTER_BOTH_ENDS,
  OUTER_THREAD,
  OUTER_GROOVE,
  OUTER_TAPER,
  OUTER_MOTION_THREAD,
  OUTER_CONTOUR,
  BORE,
  INNER_STEPS,
  INNER_BOTH_ENDS,
  INNER_THREAD,
  INNER_GROOVE,
  INNER_TAPER,
  INNER_MOTION_THREAD,
  INNER_CONTOUR,

  /* Its flat machining */
  OUTER_FLAT,
  INDEXED_FLATS,
  OUTER_SLOT,
  OUTER_SPLINE,
  INNER_KEYWAY,
  INNER_SPLINE,

  /* Holes, teeth and forming */
  HOLES,
  AXIAL_HOLES,
  RADIAL_HOLES,
  MIXED_HOLES, /* in several directions, or oblique to the axis */
  HOLE_PATTERN,
  TEETH,
  SPUR_TEETH,
  BEVEL_TEETH,
  OTHER_TEETH,
  FORMED,

  /* The outline of a flat part, or the section of a long one */
  RECTANGLE,
  ONE_DEVIATION,
  ANGULAR_DEVIATIONS,
  CIRCULAR_DEVIATION,
  OTHER_OUTLINE,
  RAISED_DETAILS,
  REGULAR_ARCH,
  IRREGULAR_ARCH,
  VARYING_SECTION,
  BENT_ACROSS,
  BENT_ALONG,

  /* A cubic part */
  CUBOID,
  CUBOID_DEVIATIONS,
  SEVERAL_CUBOIDS,
  MOUNTING_FACE,
  PARTING_FACE,
  OTHER_BLOCK,
  CUBOID_HOUSING,
  OTHER_HOUSING,

  /* The bores of a part that is not turned */
  MAIN_BORE,
  STEPPED_BORE,
  SHAPED_BORE,
  TWO_BORES,
  MORE_BORES,
  SKEW_BORES,
  RING_GROOVE,

  /* Its flat machining */
  FUNCTIONAL_CHAMFER,
  ONE_FACE,
  STEPPED_FACES,
  ANGLED_FACES,
  SLOT,
  CURVED_FACE,
  GUIDEWAY,

  N_FACTS
} Fact;

typedef struct
{
  GArray *faces[N_FACTS]; /* of uint32_t, perhaps with repeats; NULL where the fact does not hold */
} Evidence;

/* The fact holds. `face` may be NO_INDEX. */
void evidence_add (Evidence *evidence, Fact fact, uint32_t face);
void evidence_add_all (Evidence *evidence, Fact fact, const GArray *faces);
void evidence_clear (Evidence *evidence);

static inline bool
evidence_shows (const Evidence *evidence, Fact fact)
{
  return evidence->faces[fact] != NULL;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Evidence, evidence_clear)
