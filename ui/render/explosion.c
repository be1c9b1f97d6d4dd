/* Every part moves away from the model's middle. That leaves a bush in its housing and a screw in its plate,
 * so a part that still lies in a larger one then slides out along its own axis. */
#include "ui/render/explosion.h"

#include "core/geometry/box-tree.h"
#include "core/shape/main-axis.h"

/* The parts' middles end this much further from the model's. */
#define SPREAD 1.6

/* As shares of the smaller part's size: the overlap that counts, and the gap that it is given. */
#define OVERLAP_SHARE 0.02
#define GAP_SHARE 0.3

/* A part that slides out of one may land in another, so this repeats. The rounds are fewer in large models,
 * which keeps the first move of the slider quick. */
#define MOST_ROUNDS 8
#define MOST_PART_ROUNDS 20000
#define MOST_NEIGHBOURS 32

typedef struct
{
  const Model *model;
  Vec3 *shifts;
  Vec3 *ways; /* unit, or zero until the part has had to slide */
} Explosion;

static Placement
shifted (const Explosion *explosion, uint32_t part)
{
  Placement placement = explosion->model->parts[part].placement;

  placement.origin = vec3_add (placement.origin, explosion->shifts[part]);
  return placement;
}

/* Around a part, along the axes of `frame`. */
static Box
box_in (const Explosion *explosion, uint32_t part, const Placement *frame)
{
  Placement inverse = placement_inverse (frame);
  Placement placement = shifted (explosion, part);
  Placement relative = placement_compose (&inverse, &placement);

  return placement_box (&relative, model_shape (explosion->model, part)->box);
}

static bool
reaches_into (const Explosion *explosion, uint32_t part, uint32_t other, double depth)
{
  Placement frame = shifted (explosion, other);

  return box_overlaps (box_grow (box_in (explosion, part, &frame), -depth),
                       model_shape (explosion->model, other)->box);
}

/* Along its axis, or else through its thickness; and to the side on which it already stands out. */
static Vec3
choose_way (const Model *model, uint32_t part, uint32_t holder)
{
  const Shape *shape = model_shape (model, part);
  Vec3 size = vec3_sub (shape->box.max, shape->box.min);
  double thinnest = fmin (size.x, fmin (size.y, size.z));
  Vec3 way = size.z == thinnest ? vec3 (0, 0, 1) : vec3 (size.y != thinnest, size.y == thinnest, 0);
  Axis axis = { .direction = way };

  shape_main_axis (shape, &axis);
  way = placement_direction (&model->parts[part].placement, axis.direction);

  Vec3 outward = vec3_sub (placement_point (&model->parts[part].placement, shape->centroid),
                           box_centre (model->parts[holder].box));
  return vec3_dot (way, outward) < -OVERLAP_SHARE * thinnest ? vec3_negate (way) : way;
}

static bool
slide_out (Explosion *explosion, uint32_t part, uint32_t holder)
{
  double size = box_diagonal (model_shape (explosion->model, part)->box);

  if (!reaches_into (explosion, part, holder, OVERLAP_SHARE * size)
      || !reaches_into (explosion, holder, part, OVERLAP_SHARE * size))
    return false;
  if (vec3_length (explosion->ways[part]) == 0)
    explosion->ways[part] = choose_way (explosion->model, part, holder);

  Vec3 way = explosion->ways[part];
  Placement frame = placement_from_axes (vec3 (0, 0, 0), way, vec3_perpendicular (way));
  double distance = box_in (explosion, holder, &frame).max.z - box_in (explosion, part, &frame).min.z;
  explosion->shifts[part] = vec3_step (explosion->shifts[part], way, distance + GAP_SHARE * size);
  return true;
}

static int
compare_sizes (gconstpointer first, gconstpointer second, gpointer sizes)
{
  double a = ((const double *) sizes)[*(const uint32_t *) first];
  double b = ((const double *) sizes)[*(const uint32_t *) second];

  return (a < b) - (a > b);
}

/* `order` has the largest first. Returns whether any part moved. */
static bool
separate (Explosion *explosion, const GArray *order)
{
  g_autofree Box *boxes = g_new (Box, order->len + 1);
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  const uint32_t *parts = (const uint32_t *) order->data;
  Placement world = placement_identity ();
  bool moved = false;

  for (guint i = 0; i < order->len; i++)
    boxes[i] = box_in (explosion, parts[i], &world);

  g_autoptr (BoxTree) tree = box_tree_new (boxes, order->len);
  for (guint i = 1; i < order->len; i++)
    {
      box_tree_query (tree, boxes[i], found);
      for (guint k = 0; k < MIN (found->len, MOST_NEIGHBOURS) && g_array_index (found, uint32_t, k) < i; k++)
        moved = slide_out (explosion, parts[i], parts[g_array_index (found, uint32_t, k)]) || moved;
    }
  return moved;
}

Vec3 *
explosion_shifts (const Model *model)
{
  g_autofree Vec3 *ways = g_new0 (Vec3, model->n_parts + 1);
  g_autofree double *sizes = g_new (double, model->n_parts + 1);
  g_autoptr (GArray) order = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  Explosion explosion = { model, g_new0 (Vec3, model->n_parts + 1), ways };
  guint rounds = MIN (MOST_ROUNDS, MOST_PART_ROUNDS / MAX (model->n_parts, 1));

  for (uint32_t i = 0; i < model->n_parts; i++)
    if (!box_is_empty (model->parts[i].box))
      {
        explosion.shifts[i] =
            vec3_scale (vec3_sub (box_centre (model->parts[i].box), box_centre (model->box)), SPREAD);
        sizes[i] = box_diagonal (model_shape (model, i)->box);
        g_array_append_val (order, i);
      }
  if (rounds > 0)
    g_array_sort_with_data (order, compare_sizes, sizes);
  while (rounds > 0 && separate (&explosion, order))
    rounds--;
  return explosion.shifts;
}
