#include "core/collision/overlap.h"

static OverlapPart
overlap_part (Collider *collider, uint32_t part)
{
  const Model *model = collider->contacts->model;
  const Placement *placement = &model->parts[part].placement;

  return (OverlapPart){ model_shape (model, part), collider_index (collider, part), *placement,
                        placement_inverse (placement) };
}

Overlap
overlap_new (Collider *collider, const uint32_t parts[2], double tolerance)
{
  OverlapPart first = overlap_part (collider, parts[0]), second = overlap_part (collider, parts[1]);
  bool in_order = box_diagonal (first.shape->box) <= box_diagonal (second.shape->box);

  return (Overlap){ { in_order ? first : second, in_order ? second : first },
                    tolerance,
                    g_array_new (FALSE, FALSE, sizeof (uint32_t)) };
}

void
overlap_clear (Overlap *overlap)
{
  g_array_unref (overlap->found);
}
