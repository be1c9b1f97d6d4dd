/* Every face along a line of sight. The ID buffer knows only the nearest, so these are found on the mesh. */
#include "core/geometry/triangle.h"
#include "ui/render/scene.h"

typedef struct
{
  Vec3 origin, direction;
  double start, end; /* only what lies between counts */
} Ray;

typedef struct
{
  Pick pick;
  double distance;
  bool leaving;
} Hit;

static bool
ray_meets_box (const Ray *ray, Box box)
{
  return box_meets_line (box_grow (box, 1e-6), ray->origin, ray->direction, ray->start, ray->end);
}

/* Keeps the nearer of this hit and the one that `hit` holds. */
static void
meet_triangle (const Ray *ray, const Shape *shape, uint32_t triangle, Hit *hit)
{
  Vec3 corners[3];
  Hit own = { 0 };

  triangle_corners (shape, triangle, corners);
  own.distance = triangle_meet_line (corners, ray->origin, ray->direction, 0, &own.leaving);
  if (own.distance >= ray->start && own.distance <= ray->end && own.distance < hit->distance)
    *hit = own;
}

static Ray
line_of_sight (const Camera *camera, double x, double y)
{
  Vec3 origin = camera_unproject (camera, x, y, 0);
  Vec3 step = vec3_sub (origin, camera_unproject (camera, x, y, camera_eye_distance (camera)));

  return (Ray){ origin, vec3_normalize (step), camera->perspective ? -vec3_length (step) : -INFINITY,
                INFINITY };
}

/* What sections leave is convex, so one stretch of the line remains. */
static void
keep_uncut (Ray *ray, const Scene *scene)
{
  guint count = 0;
  const Section *sections = scene_sections (scene, &count);

  for (guint i = 0; i < count; i++)
    {
      double rate = vec3_dot (ray->direction, sections[i].normal);
      double room = vec3_dot (vec3_sub (sections[i].point, ray->origin), sections[i].normal);

      if (rate < 0)
        ray->start = fmax (ray->start, room / rate);
      else if (rate > 0)
        ray->end = fmin (ray->end, room / rate);
      else if (room < 0)
        ray->start = INFINITY;
    }
}

static Ray
ray_in_part (Scene *scene, uint32_t part, const Ray *sight)
{
  Placement inverse = placement_inverse (&scene_parts (scene)[part].placement);

  return (Ray){ placement_point (&inverse, sight->origin), placement_direction (&inverse, sight->direction),
                sight->start, sight->end };
}

bool *
scene_parts_near (Scene *scene, const Camera *camera, double x, double y, double reach)
{
  const Model *model = scene_model (scene);
  bool *near = g_new0 (bool, model->n_parts + 1);
  Ray sight = line_of_sight (camera, x, y);

  for (uint32_t part = 0; part < model->n_parts; part++)
    {
      Ray ray = ray_in_part (scene, part, &sight);
      Box box = box_grow (model_shape (model, part)->box, reach * camera->span / camera->height);
      near[part] = scene_parts (scene)[part].emphasis != EMPHASIS_HIDDEN && ray_meets_box (&ray, box);
    }
  return near;
}

static void
meet_part (Scene *scene, uint32_t part, const Ray *sight, GArray *hits)
{
  const Model *model = scene_model (scene);
  const Shape *shape = model_shape (model, part);
  Ray ray = ray_in_part (scene, part, sight);

  if (!ray_meets_box (&ray, shape->box))
    return;
  for (uint32_t f = 0; f < shape->n_faces; f++)
    {
      const Face *face = &shape->faces[f];
      Hit hit = { .distance = INFINITY };

      if (!ray_meets_box (&ray, face->box))
        continue;
      for (uint32_t t = 0; t < face->triangles.count; t++)
        meet_triangle (&ray, shape, face->triangles.first + t, &hit);
      if (isinf (hit.distance))
        continue;

      Vec3 local = vec3_step (ray.origin, ray.direction, hit.distance);
      if (face->carrier.kind != CARRIER_FREEFORM)
        local = carrier_project (&face->carrier, local);
      hit.pick = (Pick){ PICK_FACE,
                         { part, f },
                         NO_INDEX,
                         placement_point (&model->parts[part].placement, local),
                         vec3_step (sight->origin, sight->direction, hit.distance) };
      g_array_append_val (hits, hit);
    }
}

/* Of two mating faces, the one by which the line leaves a part comes before the one by which it enters. */
static int
compare_hits (gconstpointer first, gconstpointer second)
{
  const Hit *a = first;
  const Hit *b = second;
  double difference = (a->distance - (a->leaving ? 1e-4 : 0)) - (b->distance - (b->leaving ? 1e-4 : 0));

  return (difference > 0) - (difference < 0);
}

GArray *
scene_faces_under (Scene *scene, const Camera *camera, double x, double y)
{
  g_autoptr (GArray) hits = g_array_new (FALSE, FALSE, sizeof (Hit));
  GArray *picks = g_array_new (FALSE, FALSE, sizeof (Pick));
  Ray sight = line_of_sight (camera, x, y);

  keep_uncut (&sight, scene);
  for (uint32_t part = 0; part < scene_model (scene)->n_parts; part++)
    if (scene_parts (scene)[part].emphasis != EMPHASIS_HIDDEN)
      meet_part (scene, part, &sight, hits);
  g_array_sort (hits, compare_hits);
  for (guint i = 0; i < hits->len; i++)
    g_array_append_val (picks, g_array_index (hits, Hit, i).pick);
  return picks;
}
