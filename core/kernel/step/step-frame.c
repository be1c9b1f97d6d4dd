#include "core/kernel/step/step-frame.h"

Vec3
step_vector (const StepValue *entity, double factor)
{
  const StepValue *numbers =
      step_field (entity, step_is (entity, "DIRECTION") ? "DIRECTION" : "CARTESIAN_POINT", 1, 0);

  return vec3 (factor * step_number (step_at (numbers, 0)), factor * step_number (step_at (numbers, 1)),
               factor * step_number (step_at (numbers, 2)));
}

static Vec3
direction_or (const StepValue *entity, Vec3 fallback)
{
  Vec3 direction = step_vector (entity, 1);

  return isnormal (vec3_length (direction)) ? vec3_normalize (direction) : fallback;
}

/* With the defaults of ISO 10303-42. */
static Placement
frame (Vec3 origin, const StepValue *axis, const StepValue *reference)
{
  Vec3 z = direction_or (axis, vec3 (0, 0, 1));
  Vec3 usual = fabs (z.x) < 1 - 1e-12 ? vec3 (1, 0, 0) : vec3 (0, 1, 0);
  Vec3 hint = vec3_reject (direction_or (reference, usual), z);
  Vec3 x = vec3_normalize (vec3_length (hint) > 1e-9 ? hint : vec3_reject (usual, z));

  return (Placement){ x, vec3_cross (z, x), z, origin };
}

Placement
step_placement (const StepValue *entity, double length_unit)
{
  Vec3 origin = step_vector (step_field (entity, "PLACEMENT", 1, 0), length_unit);

  if (step_is (entity, "AXIS2_PLACEMENT_2D"))
    return frame (origin, NULL, step_at (entity, 2));
  return frame (origin, step_field (entity, "AXIS2_PLACEMENT_3D", 2, 0),
                step_field (entity, "AXIS2_PLACEMENT_3D", 2, 1));
}

Transform
step_transform (const StepValue *entity, double length_unit)
{
  const char *base = "CARTESIAN_TRANSFORMATION_OPERATOR";

  if (!step_is (entity, "CARTESIAN_TRANSFORMATION_OPERATOR_3D"))
    return (Transform){ step_placement (entity, length_unit), 1 };

  /* Writers differ on how many names come first. */
  uint32_t names = MAX (step_count (entity), 5) - 5;
  double scale = step_number (step_field (entity, base, names, 3));
  Transform transform = {
    frame (step_vector (step_field (entity, base, names, 2), length_unit),
           step_field (entity, "CARTESIAN_TRANSFORMATION_OPERATOR_3D", names + 4, 0),
           step_field (entity, base, names, 0)),
    isnormal (scale) ? scale : 1,
  };
  Placement *axes = &transform.placement;

  /* A left-handed frame is the opposite of a right-handed one. */
  if (vec3_dot (direction_or (step_field (entity, base, names, 1), axes->y), axes->y) < 0)
    {
      axes->x = vec3_negate (axes->x);
      axes->z = vec3_negate (axes->z);
      transform.scale = -transform.scale;
    }
  return transform;
}
