#include "core/geometry/box-tree.h"
#include "core/geometry/tolerances.h"
#include "core/kernel/scene/layout.h"

#define FACES_COMPARED 32

static const Shape *
shape_of (const Layout *layout, const Part *part)
{
  return &((const BuiltShape *) layout->shapes->pdata[part->shape])->shape;
}

static bool
has_face_like (const Shape *shape, const Face *face, Vec3 centroid)
{
  for (uint32_t i = 0; i < shape->n_faces; i++)
    if (vec3_distance (shape->faces[i].centroid, centroid) < SAME_PLACE_DISTANCE
        && fabs (sqrt (shape->faces[i].area) - sqrt (face->area)) < SAME_PLACE_DISTANCE)
      return true;
  return false;
}

/* By their faces and not their placements, since a pin turned about its axis is still in the same place. */
static bool
coincide (const Layout *layout, const Part *a, const Part *b)
{
  const Shape *first = shape_of (layout, a);
  const Shape *second = shape_of (layout, b);
  Placement into_second = placement_inverse (&b->placement);
  Placement relative = placement_compose (&into_second, &a->placement);

  if (first->n_faces != second->n_faces
      || fabs (cbrt (first->volume) - cbrt (second->volume)) > SAME_PLACE_DISTANCE)
    return false;
  for (uint32_t i = 0; i < first->n_faces; i += first->n_faces / FACES_COMPARED + 1)
    if (!has_face_like (second, &first->faces[i], placement_point (&relative, first->faces[i].centroid)))
      return false;
  return true;
}

void
layout_find_duplicates (const Layout *layout, Scene *scene)
{
  const Part *parts = (const Part *) layout->parts->data;
  uint32_t count = layout->parts->len;
  g_autofree Box *centres = g_new (Box, count);
  g_autofree bool *is_copy = g_new0 (bool, count);
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (uint32_t));

  for (uint32_t i = 0; i < count; i++)
    centres[i] = box_add_point (
        box_empty (), placement_point (&parts[i].placement, shape_of (layout, &parts[i])->centroid));

  g_autoptr (BoxTree) tree = box_tree_new (centres, count);
  for (uint32_t i = 0; i < count; i++)
    {
      if (is_copy[i])
        continue;
      box_tree_query (tree, box_grow (centres[i], SAME_PLACE_DISTANCE), near);
      for (guint j = 0; j < near->len; j++)
        {
          uint32_t other = g_array_index (near, uint32_t, j);
          if (other > i && !is_copy[other] && coincide (layout, &parts[i], &parts[other]))
            {
              is_copy[other] = true;
              scene_warn (scene, WARNING_DUPLICATE_PART, parts[other].id, parts[i].id);
            }
        }
    }
}
