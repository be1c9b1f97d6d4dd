/* The parts in a rectangle of the view. The rectangle's sides and the sections are all half-spaces. */
#include "ui/render/cut.h"
#include "ui/render/scene.h"

#define N_SIDES 4
#define MOST_WALLS (MOST_SECTIONS + N_SIDES)

/* The sections come first. Each removes the side that its normal points to. */
typedef struct
{
  Section walls[MOST_WALLS];
  guint n_sections;
} Fence;

typedef struct
{
  /* Clipping adds one corner at most, but for rounding. */
  Vec3 corners[2 * (3 + MOST_WALLS)];
  guint count;
} Facet;

static double
height_over (const Section *wall, Vec3 point)
{
  return vec3_dot (vec3_sub (point, wall->point), wall->normal);
}

/* Returns whether anything was cut off. */
static bool
clip (Facet *facet, const Section *wall)
{
  bool any = false;

  for (guint i = 0; i < facet->count; i++)
    any = any || height_over (wall, facet->corners[i]) > 0;
  if (!any)
    return false;

  Facet whole = *facet;
  facet->count = 0;
  for (guint i = 0; i < whole.count && facet->count + 2 <= G_N_ELEMENTS (whole.corners); i++)
    {
      Vec3 next = whole.corners[(i + 1) % whole.count];
      double here = height_over (wall, whole.corners[i]);
      double there = height_over (wall, next);

      if (here <= 0)
        facet->corners[facet->count++] = whole.corners[i];
      if ((here > 0) != (there > 0))
        facet->corners[facet->count++] = vec3_lerp (whole.corners[i], next, here / (here - there));
    }
  return true;
}

static bool
mesh_is_caught (const Shape *shape, const Fence *fence, bool touching)
{
  bool any = false;
  Facet facet;

  for (uint32_t t = 0; t < shape->n_triangles; t++)
    {
      for (facet.count = 0; facet.count < 3; facet.count++)
        facet.corners[facet.count] = shape->vertices[shape->triangles[t].vertices[facet.count]].position;
      for (guint i = 0; i < fence->n_sections + N_SIDES; i++)
        if (clip (&facet, &fence->walls[i]) && i >= fence->n_sections && !touching)
          return false;
      any = any || facet.count > 0;
      if (any && touching)
        break;
    }
  return any;
}

static bool
part_is_caught (const Shape *shape, const Placement *placement, Fence fence, bool touching)
{
  Placement inverse = placement_inverse (placement);
  bool inside = true;

  for (guint i = 0; i < fence.n_sections + N_SIDES; i++)
    {
      Section *wall = &fence.walls[i];
      *wall =
          (Section){ placement_point (&inverse, wall->point), placement_direction (&inverse, wall->normal) };

      double height = height_over (wall, box_centre (shape->box));
      double reach = box_reach (shape->box, wall->normal);
      if (height > reach)
        return false;
      inside = inside && height < -reach;
    }
  return inside || mesh_is_caught (shape, &fence, touching);
}

GArray *
scene_parts_in_rectangle (Scene *scene, const Camera *camera, Vec2 from, Vec2 to, bool touching)
{
  const Model *model = scene_model (scene);
  const ShownPart *shown = scene_parts (scene);
  GArray *parts = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  Vec2 low = { fmin (from.u, to.u), fmin (from.v, to.v) };
  Vec2 high = { fmax (fmax (from.u, to.u), low.u + 1), fmax (fmax (from.v, to.v), low.v + 1) };
  const Vec2 corners[] = { low, { high.u, low.v }, high, { low.u, high.v }, low };
  Fence fence = { 0 };
  const Section *sections = scene_sections (scene, &fence.n_sections);

  for (guint i = 0; i < fence.n_sections; i++)
    fence.walls[i] = sections[i];
  for (guint i = 0; i < N_SIDES; i++)
    {
      Vec3 start = camera_unproject (camera, corners[i].u, corners[i].v, 0);
      Vec3 along = vec3_sub (camera_unproject (camera, corners[i + 1].u, corners[i + 1].v, 0), start);
      Vec3 away = vec3_sub (camera_unproject (camera, corners[i].u, corners[i].v, -camera->span), start);

      fence.walls[fence.n_sections + i] = (Section){ start, vec3_normalize (vec3_cross (along, away)) };
    }
  for (uint32_t i = 0; i < model->n_parts; i++)
    if (shown[i].emphasis != EMPHASIS_HIDDEN
        && part_is_caught (model_shape (model, i), &shown[i].placement, fence, touching))
      g_array_append_val (parts, i);
  return parts;
}
