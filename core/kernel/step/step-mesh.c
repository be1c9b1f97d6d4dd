#include "core/kernel/step/step-mesh.h"

static bool
is_set_of_faces (const StepValue *item)
{
  return step_is (item, "TESSELLATED_SOLID") || step_is (item, "TESSELLATED_SHELL");
}

bool
step_is_mesh (const StepValue *item)
{
  return is_set_of_faces (item) || step_type_has (item, "TRIANGULATED_");
}

/* The item at a share of the way through a list. */
static const StepValue *
item_at_share (const StepValue *list, double share)
{
  return step_at (list, (uint32_t) (share * step_count (list)));
}

/* Counts from 1, as the file does. */
static const StepValue *
item_by_number (const StepValue *list, const StepValue *number)
{
  double index = step_number (number) - 1;

  return index >= 0 && index < step_count (list) ? step_at (list, (uint32_t) index) : NULL;
}

/* The coordinates of one corner. Faces may share their list of points, so only a triangle tells which are
 * theirs. */
static const StepValue *
corner_of (const StepValue *face, double share)
{
  uint32_t after_normals = step_type_has (face, "_FACE") ? 5 : 4;
  const StepValue *point_numbers = step_at (face, after_normals);
  const StepValue *triangles_or_strips = step_at (face, after_normals + 1);
  const StepValue *fans = step_at (face, after_normals + 2);
  const StepValue *corners =
      item_at_share (step_count (triangles_or_strips) > 0 ? triangles_or_strips : fans, share);
  const StepValue *number = step_at (corners, step_count (corners) - 1);

  if (step_count (point_numbers) > 0)
    number = item_by_number (point_numbers, number);
  return item_by_number (step_at (step_at (face, 1), 2), number);
}

MeshSample
step_mesh_sample (const StepValue *item, double length_unit)
{
  MeshSample sample = { NULL };

  for (uint32_t i = 0; i < MOST_MESH_SAMPLES; i++)
    {
      double share = (i + 0.5) / MOST_MESH_SAMPLES;
      const StepValue *face = is_set_of_faces (item) ? item_at_share (step_at (item, 1), share) : item;
      const StepValue *corner = step_type_has (face, "TRIANGULATED_") ? corner_of (face, share) : NULL;

      if (corner != NULL)
        sample.points[sample.n_points++] =
            vec3_scale (vec3 (step_number (step_at (corner, 0)), step_number (step_at (corner, 1)),
                              step_number (step_at (corner, 2))),
                        length_unit);
    }
  return sample;
}
