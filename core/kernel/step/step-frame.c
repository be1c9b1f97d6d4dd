#include "core/kernel/step/step-frame.h"

#define MOST_UNIT_CONVERSIONS 8

static const struct
{
  const char *name;
  double factor;
} prefixes[] = {
  { "MILLI", 1e-3 }, { "CENTI", 1e-2 }, { "DECI", 1e-1 }, { "MICRO", 1e-6 }, { "NANO", 1e-9 },
  { "PICO", 1e-12 }, { "DECA", 1e1 },   { "HECTO", 1e2 }, { "KILO", 1e3 },   { "MEGA", 1e6 },
};

typedef struct
{
  enum
  {
    QUANTITY_OTHER,
    QUANTITY_LENGTH,
    QUANTITY_ANGLE
  } kind;
  double size; /* in millimetres or radians */
} Quantity;

static Quantity
si_unit (const StepValue *record)
{
  const StepValue *prefix = step_at (record, step_count (record) - 2);
  const StepValue *name = step_at (record, step_count (record) - 1);
  Quantity unit = { QUANTITY_OTHER, 1 };

  if (step_is_word (name, "METRE") || step_is_word (name, "METER"))
    unit = (Quantity){ QUANTITY_LENGTH, 1000 };
  else if (step_is_word (name, "RADIAN"))
    unit.kind = QUANTITY_ANGLE;
  for (guint i = 0; i < G_N_ELEMENTS (prefixes); i++)
    if (step_is_word (prefix, prefixes[i].name))
      unit.size *= prefixes[i].factor;
  return unit;
}

static Quantity
read_unit (const StepValue *unit)
{
  double factor = 1;

  for (int i = 0; i < MOST_UNIT_CONVERSIONS && step_is (unit, "CONVERSION_BASED_UNIT"); i++)
    {
      const StepValue *measure = step_field (unit, "CONVERSION_BASED_UNIT", 1, 1);
      factor *= step_number (step_field (measure, "MEASURE_WITH_UNIT", 0, 0));
      unit = step_field (measure, "MEASURE_WITH_UNIT", 0, 1);
    }

  Quantity quantity = si_unit (step_record (unit, "SI_UNIT"));
  quantity.size *= factor;
  if (!isnormal (quantity.size) || quantity.size < 0)
    quantity.kind = QUANTITY_OTHER;
  return quantity;
}

/* Files give a degree to as few as three digits. */
static double
exact_angle_unit (double size)
{
  return fabs (size / radians (1) - 1) < 0.01 ? radians (1) : size;
}

StepUnits
step_units (const StepValue *context, StepUnits fallback)
{
  const StepValue *list = step_field (context, "GLOBAL_UNIT_ASSIGNED_CONTEXT", 2, 0);
  const StepValue *uncertainty =
      step_at (step_field (context, "GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT", 2, 0), 0);
  Quantity uncertainty_unit = read_unit (step_field (uncertainty, "MEASURE_WITH_UNIT", 0, 1));
  StepUnits units = fallback;

  for (uint32_t i = 0; i < step_count (list); i++)
    {
      Quantity unit = read_unit (step_at (list, i));
      if (unit.kind == QUANTITY_LENGTH)
        {
          units.length = unit.size;
          units.stated = true;
        }
      else if (unit.kind == QUANTITY_ANGLE)
        units.angle = exact_angle_unit (unit.size);
    }
  if (uncertainty_unit.kind == QUANTITY_LENGTH)
    units.uncertainty =
        uncertainty_unit.size * step_number (step_field (uncertainty, "MEASURE_WITH_UNIT", 0, 0));
  return units;
}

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
