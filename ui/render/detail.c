#include "ui/render/detail.h"

/* Cells along a shape's diagonal. */
static const double cells[] = { [DETAIL_ROUGH] = 6, [DETAIL_COARSE] = 24, [DETAIL_FAIR] = 96 };

/* Even a thin side has this many, so that a rod stays round. */
#define FEWEST_CELLS 3

typedef struct
{
  double most_triangles; /* up to which everything is drawn in full */
  double grain;          /* in pixels: the largest cell allowed after that */
  double edged;          /* the least size of a part that then gets edges */
} Quality;

static const Quality finished = { 500000, 1.5, 14 };
static const Quality moving = { 60000, 8, 60 };

/* Across, in pixels; 0 if it is not seen. */
static double
apparent_size (Scene *scene, const Camera *camera, const ShownPart *part, const Shape *shape)
{
  Vec3 centre = placement_point (&part->placement, box_centre (shape->box));
  Vec3 offset = vec3_sub (centre, camera->frame.origin);
  double radius = box_diagonal (shape->box) / 2;
  double depth = vec3_dot (offset, camera->frame.z);
  double farthest = camera_pixel_size (camera, depth - radius);
  double nearest = camera_pixel_size (camera, depth + radius);

  if (part->emphasis == EMPHASIS_HIDDEN || scene_cut_depth (scene, centre) > radius
      || fabs (vec3_dot (offset, camera->frame.x)) - radius > (camera->width / 2 + STROKE_REACH) * farthest
      || fabs (vec3_dot (offset, camera->frame.y)) - radius > (camera->height / 2 + STROKE_REACH) * farthest)
    return 0;
  return nearest > 0 ? 2 * radius / nearest : INFINITY;
}

Sight *
scene_sights (Scene *scene, const Camera *camera, int scale, bool draft)
{
  const Model *model = scene_model (scene);
  const ShownPart *parts = scene_parts (scene);
  const Quality *quality = draft ? &moving : &finished;
  g_autofree double *sizes = g_new (double, model->n_parts + 1);
  Sight *sights = g_new (Sight, model->n_parts + 1);
  double triangles = 0;

  for (uint32_t i = 0; i < model->n_parts; i++)
    {
      sizes[i] = apparent_size (scene, camera, &parts[i], model_shape (model, i));
      triangles += sizes[i] > 0 ? model_shape (model, i)->n_triangles : 0;
    }

  bool heavy = triangles > quality->most_triangles;
  double grain = draft ? quality->grain : quality->grain / scale;
  for (uint32_t i = 0; i < model->n_parts; i++)
    {
      Detail detail = heavy ? DETAIL_ROUGH : DETAIL_FULL;

      while (detail < DETAIL_FULL && sizes[i] > grain * cells[detail])
        detail++;
      sights[i] = sizes[i] >= (heavy ? quality : &finished)->edged ? detail | SIGHT_EDGES : detail;
      if (sizes[i] == 0)
        sights[i] = SIGHT_NONE;
    }
  return sights;
}

typedef struct
{
  Vec3 sum;
  double count;
} Cell;

void
coarsen_points (Vec3 *points, size_t count, double size, Detail detail)
{
  g_autofree size_t *homes = g_new0 (size_t, count + 1);
  Box box = box_empty ();
  size_t n_cells = 1;

  for (size_t i = 0; i < count; i++)
    box = box_add_point (box, points[i]);
  for (int axis = 0; axis < 3 && count > 0; axis++)
    {
      double low = vec3_at (box.min, axis);
      double extent = vec3_at (box.max, axis) - low;
      double along = fmax (FEWEST_CELLS, ceil (fmin (extent / size, 1) * cells[detail]));

      for (size_t i = 0; extent > 1e-6 * size && i < count; i++)
        homes[i] += n_cells * (size_t) fmin ((vec3_at (points[i], axis) - low) / extent * along, along - 1);
      n_cells *= (size_t) along;
    }

  g_autofree Cell *grid = g_new0 (Cell, n_cells);
  for (size_t i = 0; i < count; i++)
    grid[homes[i]] = (Cell){ vec3_add (grid[homes[i]].sum, points[i]), grid[homes[i]].count + 1 };
  for (size_t i = 0; i < count; i++)
    points[i] = vec3_scale (grid[homes[i]].sum, 1 / grid[homes[i]].count);
}
