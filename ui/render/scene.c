#include "ui/render/scene.h"

#include "core/geometry/tolerances.h"
#include "ui/render/explosion.h"
#include "ui/render/layer-private.h"

#include <string.h>

/* A section is sunk by this share of the model's size, which is above what floats lose on the GPU. */
#define SECTION_SINK_SHARE 4e-6

/* Z is up unless this much more flat area faces along y, among about this many parts. */
#define Y_UP_MARGIN 1.5
#define PARTS_SAMPLED 1000

struct Scene
{
  Model *model;
  GPtrArray *layers;
  bool *hidden;
  bool dark, ghost, neutral;
  double explode;
  Vec3 *shifts; /* when fully exploded; found when first needed */
  Section sections[MOST_SECTIONS];
  guint n_sections;
  guint revision;

  guint resolved_revision;
  ShownPart *parts;
  Box bounds;
};

static void
touch (Scene *scene)
{
  static gint last_revision;

  scene->revision = (guint) g_atomic_int_add (&last_revision, 1) + 1;
}

Scene *
scene_new (const Model *model)
{
  Scene *scene = g_new0 (Scene, 1);

  scene->model = model_ref (model);
  scene->layers = g_ptr_array_new_with_free_func ((GDestroyNotify) layer_unref);
  scene->hidden = g_new0 (bool, model->n_parts + 1);
  scene->parts = g_new0 (ShownPart, model->n_parts + 1);
  touch (scene);
  return scene;
}

void
scene_free (Scene *scene)
{
  model_unref (scene->model);
  g_ptr_array_unref (scene->layers);
  g_free (scene->shifts);
  g_free (scene->hidden);
  g_free (scene->parts);
  g_free (scene);
}

const Model *
scene_model (const Scene *scene)
{
  return scene->model;
}

bool
model_seems_y_up (const Model *model)
{
  double facing_y = 0;
  double facing_z = 0;

  for (uint32_t part = 0; part < model->n_parts; part += 1 + model->n_parts / PARTS_SAMPLED)
    for (uint32_t f = 0; f < model_shape (model, part)->n_faces; f++)
      {
        const Face *face = &model_shape (model, part)->faces[f];
        Vec3 normal = placement_direction (&model->parts[part].placement, face->carrier.axis);

        if (face->carrier.kind != CARRIER_PLANE)
          continue;
        facing_y += face->area * normal.y * normal.y;
        facing_z += face->area * normal.z * normal.z;
      }
  return facing_y > Y_UP_MARGIN * facing_z;
}

void
camera_face_model (Camera *camera, const Model *model)
{
  camera->y_up = model_seems_y_up (model);
  camera_look_from (camera, camera_view_direction (camera, standard_views));
}

void
scene_set_dark (Scene *scene, bool dark)
{
  if (scene->dark != dark)
    touch (scene);
  scene->dark = dark;
}

bool
scene_is_dark (const Scene *scene)
{
  return scene->dark;
}

void
scene_set_ghost (Scene *scene, bool ghost)
{
  if (scene->ghost != ghost)
    touch (scene);
  scene->ghost = ghost;
}

void
scene_set_neutral (Scene *scene, bool neutral)
{
  if (scene->neutral != neutral)
    touch (scene);
  scene->neutral = neutral;
}

void
scene_set_explode (Scene *scene, double amount)
{
  if (scene->explode != amount)
    touch (scene);
  scene->explode = amount;
  if (amount > 0 && scene->shifts == NULL)
    scene->shifts = explosion_shifts (scene->model);
}

void
scene_set_sections (Scene *scene, const Section *sections, guint count)
{
  double sink = LENGTH_EPSILON + SECTION_SINK_SHARE * box_diagonal (scene->model->box);

  g_return_if_fail (count <= MOST_SECTIONS);
  if (count != scene->n_sections)
    touch (scene);
  scene->n_sections = count;
  for (guint i = 0; i < count; i++)
    {
      Section sunk = { vec3_step (sections[i].point, sections[i].normal, -sink), sections[i].normal };

      if (vec3_distance (sunk.point, scene->sections[i].point) > 0
          || vec3_distance (sunk.normal, scene->sections[i].normal) > 0)
        touch (scene);
      scene->sections[i] = sunk;
    }
}

const Section *
scene_sections (const Scene *scene, guint *count)
{
  *count = scene->n_sections;
  return scene->sections;
}

double
scene_cut_depth (const Scene *scene, Vec3 shown)
{
  double depth = -INFINITY;

  for (guint i = 0; i < scene->n_sections; i++)
    depth = fmax (depth, vec3_dot (vec3_sub (shown, scene->sections[i].point), scene->sections[i].normal));
  return depth;
}

void
scene_set_hidden (Scene *scene, const bool *hidden)
{
  if (memcmp (scene->hidden, hidden, scene->model->n_parts * sizeof *hidden) != 0)
    touch (scene);
  memcpy (scene->hidden, hidden, scene->model->n_parts * sizeof *hidden);
}

void
scene_set_layers (Scene *scene, Layer *const *layers, guint count)
{
  bool same = count == scene->layers->len;

  for (guint i = 0; same && i < count; i++)
    same = layers[i] == scene->layers->pdata[i];
  if (same)
    return;

  g_autoptr (GPtrArray) old = scene->layers;
  scene->layers = g_ptr_array_new_with_free_func ((GDestroyNotify) layer_unref);
  for (guint i = 0; i < count; i++)
    if (layers[i]->model == scene->model)
      g_ptr_array_add (scene->layers, layer_ref (layers[i]));
  touch (scene);
}

const GPtrArray *
scene_layers (const Scene *scene)
{
  return scene->layers;
}

guint
scene_revision (const Scene *scene)
{
  return scene->revision;
}

static void
apply_layer (Scene *scene, const Layer *layer)
{
  for (uint32_t part = 0; layer->emphasises_others && part < scene->model->n_parts; part++)
    scene->parts[part].emphasis = layer->others;
  for (guint i = 0; i < layer->emphases->len; i++)
    {
      const PartEmphasis *item = &g_array_index (layer->emphases, PartEmphasis, i);
      scene->parts[item->part].emphasis = item->emphasis;
    }
  for (guint i = 0; i < layer->colours->len; i++)
    {
      const PartColour *item = &g_array_index (layer->colours, PartColour, i);
      scene->parts[item->part].colour = item->colour;
      scene->parts[item->part].recoloured = true;
    }
  for (guint i = 0; i < layer->motions->len; i++)
    {
      const PartMotion *item = &g_array_index (layer->motions, PartMotion, i);
      ShownPart *shown = &scene->parts[item->part];
      shown->placement = placement_compose (&item->motion, &shown->placement);
    }
}

static void
resolve (Scene *scene)
{
  const Model *model = scene->model;

  if (scene->resolved_revision == scene->revision)
    return;
  for (uint32_t i = 0; i < model->n_parts; i++)
    {
      const Part *part = &model->parts[i];
      scene->parts[i] =
          (ShownPart){ part->placement,
                       part->colour.alpha > 0 && !scene->neutral ? part->colour : palette_part (part->shape),
                       scene->neutral, scene->ghost ? EMPHASIS_GHOST : EMPHASIS_SOLID };
    }
  for (guint i = 0; i < scene->layers->len; i++)
    apply_layer (scene, scene->layers->pdata[i]);

  scene->bounds = box_empty ();
  for (uint32_t i = 0; i < model->n_parts; i++)
    {
      ShownPart *shown = &scene->parts[i];

      if (scene->explode > 0)
        shown->placement.origin = vec3_step (shown->placement.origin, scene->shifts[i], scene->explode);
      if (scene->hidden[i] || box_is_empty (model->parts[i].box))
        shown->emphasis = EMPHASIS_HIDDEN;
      if (shown->emphasis != EMPHASIS_HIDDEN)
        scene->bounds =
            box_union (scene->bounds, placement_box (&shown->placement, model_shape (model, i)->box));
    }
  scene->resolved_revision = scene->revision;
}

const ShownPart *
scene_parts (Scene *scene)
{
  resolve (scene);
  return scene->parts;
}

Box
scene_bounds (Scene *scene)
{
  resolve (scene);
  return scene->bounds;
}

static Vec3
carry (Vec3 point, const Placement *from, const Placement *to)
{
  Placement inverse = placement_inverse (from);

  return placement_point (to, placement_point (&inverse, point));
}

Vec3
scene_show_point (Scene *scene, uint32_t part, Vec3 point)
{
  if (part == NO_INDEX)
    return point;
  return carry (point, &scene->model->parts[part].placement, &scene_parts (scene)[part].placement);
}

Vec3
scene_unshow_point (Scene *scene, uint32_t part, Vec3 shown)
{
  if (part == NO_INDEX)
    return shown;
  return carry (shown, &scene_parts (scene)[part].placement, &scene->model->parts[part].placement);
}

static Placement
part_to_camera (Scene *scene, const Camera *camera, uint32_t part)
{
  Placement inverse = placement_inverse (&camera->frame);

  return placement_compose (&inverse, &scene_parts (scene)[part].placement);
}

/* From a sample of the vertices, which fits round and slanted parts closer than their boxes do. */
static Box
see_vertices (const Shape *shape, Range vertices, const Placement *placement, uint32_t budget)
{
  Box seen = box_empty ();

  for (uint32_t i = 0; i < vertices.count; i += 1 + vertices.count / budget)
    seen = box_add_point (seen, placement_point (placement, shape->vertices[vertices.first + i].position));
  return seen;
}

Box
scene_see_part (Scene *scene, const Camera *camera, uint32_t part)
{
  const Shape *shape = model_shape (scene->model, part);
  Placement placement = part_to_camera (scene, camera, part);
  uint32_t budget = 2000000 / scene->model->n_parts;

  if (box_is_empty (shape->box))
    return shape->box;
  if (budget < 2000 || shape->n_vertices == 0)
    return placement_box (&placement, shape->box);
  return see_vertices (shape, (Range){ 0, shape->n_vertices }, &placement, budget);
}

static bool
is_cut_away (Scene *scene, uint32_t part)
{
  Box box = model_shape (scene->model, part)->box;

  return scene->n_sections > 0
         && scene_cut_depth (scene, placement_point (&scene_parts (scene)[part].placement, box_centre (box)))
                > box_diagonal (box) / 2;
}

Box
scene_see_all (Scene *scene, const Camera *camera)
{
  Box seen = box_empty ();

  for (uint32_t part = 0; part < scene->model->n_parts; part++)
    if (scene_parts (scene)[part].emphasis != EMPHASIS_HIDDEN && !is_cut_away (scene, part))
      seen = box_union (seen, scene_see_part (scene, camera, part));
  return seen;
}

Box
scene_see_face (Scene *scene, const Camera *camera, FaceRef face)
{
  Placement placement = part_to_camera (scene, camera, face.part);

  return see_vertices (model_shape (scene->model, face.part), model_face (scene->model, face)->vertices,
                       &placement, 10000);
}

Box
scene_see_contact (Scene *scene, const Camera *camera, const Contact *contact)
{
  Placement placement = part_to_camera (scene, camera, contact->faces[0].part);
  Box seen = box_empty ();

  for (uint32_t i = 0; i < contact->n_samples; i++)
    seen = box_add_point (seen, placement_point (&placement, contact->samples[i]));

  /* A point has no size of its own, so the smaller of its two faces gives one. */
  if (contact->kind == CONTACT_POINT)
    seen = box_grow (seen, MIN (box_diagonal (model_face (scene->model, contact->faces[0])->box),
                                box_diagonal (model_face (scene->model, contact->faces[1])->box))
                               / 3);
  return seen;
}
