#include "ui/render/cap-mesh.h"

#include "core/geometry/box-tree.h"
#include "ui/render/cut.h"
#include "ui/render/layer-mesh.h"
#include "ui/render/pose-table.h"

/* As in cap.frag. */
#define N_HATCHINGS 8

/* In pixels. */
#define OUTLINE_HALF_WIDTH 0.65F

/* Caps this close, as a share of their size, are neighbours and get different hatching. */
#define NEIGHBOUR_SHARE 0.02

/* One shape cut by one plane in its own frame. Parts that are cut alike share it. */
typedef struct
{
  Range filling, outline;
  Box box;
  Colour paint; /* of its largest face */
} Cap;

struct CapMesh
{
  GArray *caps;
  Batch batch;
  GLuint array, buffer;
};

static MarkVertex
vertex_at (const Placement *frame, Vec2 point, Vec3 direction, float first, float second)
{
  Vec3 position = placement_point (frame, vec3 (point.u, point.v, 0));

  return (MarkVertex){ { (float) position.x, (float) position.y, (float) position.z },
                       { (float) direction.x, (float) direction.y, (float) direction.z },
                       { first, second } };
}

static Colour
main_paint (const Shape *shape)
{
  Face largest = { .area = 0 };

  for (uint32_t i = 0; i < shape->n_faces; i++)
    if (shape->faces[i].area > largest.area)
      largest = shape->faces[i];
  return largest.colour;
}

static Cap
cap_new (const Shape *shape, Placement frame, GArray *vertices)
{
  static const int strip[][2] = { { 0, 1 }, { 0, -1 }, { 1, 1 }, { 0, 1 }, { 1, 1 }, { 1, -1 } };
  g_autoptr (GArray) outline = g_array_new (FALSE, FALSE, sizeof (Vec2));
  g_autoptr (GArray) filling = g_array_new (FALSE, FALSE, sizeof (Vec2));

  shape_cut (shape, &frame, outline, filling);

  Cap cap = { { vertices->len, filling->len },
              { vertices->len + filling->len, 3 * outline->len },
              box_empty (),
              main_paint (shape) };
  for (guint i = 0; i < outline->len; i++)
    cap.box = box_add_point (cap.box, placement_point (&frame, vec3 (g_array_index (outline, Vec2, i).u,
                                                                     g_array_index (outline, Vec2, i).v, 0)));

  frame.origin = vec3_sub (frame.origin, box_centre (shape->box));
  for (guint i = 0; i < filling->len; i++)
    {
      Vec2 point = g_array_index (filling, Vec2, i);
      MarkVertex vertex = vertex_at (&frame, point, frame.z, (float) point.u, (float) point.v);
      g_array_append_val (vertices, vertex);
    }
  for (guint i = 0; i < cap.outline.count; i++)
    {
      const Vec2 *ends = &g_array_index (outline, Vec2, 2 * (size_t) (i / 6));
      const int *corner = strip[i % 6];
      Vec3 other = placement_point (&frame, vec3 (ends[!corner[0]].u, ends[!corner[0]].v, 0));
      MarkVertex vertex =
          vertex_at (&frame, ends[corner[0]], other, 0, (float) corner[1] * OUTLINE_HALF_WIDTH);
      g_array_append_val (vertices, vertex);
    }
  return cap;
}

/* The plane in a part's frame, with its origin beside the shape's middle. */
static Placement
plane_in_part (const Placement *plane, const Placement *part, const Shape *shape)
{
  Placement inverse = placement_inverse (part);
  Placement frame = placement_compose (&inverse, plane);

  frame.origin =
      vec3_add (frame.origin, vec3_reject (vec3_sub (box_centre (shape->box), frame.origin), frame.z));
  return frame;
}

static int
compare_volumes (gconstpointer first, gconstpointer second, gpointer model)
{
  double a = model_shape (model, *(const uint32_t *) first)->volume;
  double b = model_shape (model, *(const uint32_t *) second)->volume;

  return (a < b) - (a > b);
}

static GArray *
list_cut_parts (Scene *scene, const Placement *plane)
{
  const Model *model = scene_model (scene);
  const ShownPart *parts = scene_parts (scene);
  GArray *cut = g_array_new (FALSE, FALSE, sizeof (uint32_t));

  for (uint32_t i = 0; i < model->n_parts; i++)
    {
      Box box = model_shape (model, i)->box;
      const Placement *placement = &parts[i].placement;
      Vec3 normal = vec3 (vec3_dot (placement->x, plane->z), vec3_dot (placement->y, plane->z),
                          vec3_dot (placement->z, plane->z));

      if (parts[i].emphasis != EMPHASIS_HIDDEN
          && fabs (
                 vec3_dot (vec3_sub (placement_point (placement, box_centre (box)), plane->origin), plane->z))
                 <= box_reach (box, normal))
        g_array_append_val (cut, i);
    }
  g_array_sort_with_data (cut, compare_volumes, (gpointer) model);
  return cut;
}

/* Greedy colouring: each takes the first hatching that the fewest of its larger neighbours have. */
static void
choose_hatchings (Instance *instances, const Box *boxes, guint count)
{
  g_autoptr (BoxTree) tree = box_tree_new (boxes, count);
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (uint32_t));

  for (guint i = 0; i < count; i++)
    {
      guint uses[N_HATCHINGS] = { 0 };

      box_tree_query (tree, boxes[i], found);
      for (guint k = 0; k < found->len && g_array_index (found, uint32_t, k) < i; k++)
        uses[instances[g_array_index (found, uint32_t, k)].item]++;
      for (uint32_t hatching = 1; hatching < N_HATCHINGS; hatching++)
        if (uses[hatching] < uses[instances[i].item])
          instances[i].item = hatching;
    }
}

static Instance
instance_of (const Cap *cap, uint32_t index, uint32_t part, const ShownPart *shown)
{
  Instance instance = { index, NO_INDEX, shown->recoloured ? part | INSTANCE_RECOLOURED : part };
  Colour colour = shown->recoloured || cap->paint.alpha == 0 ? shown->colour : cap->paint;

  colour.alpha = shown->emphasis == EMPHASIS_FAINT ? 0.3F : 1;
  colour_pack (colour, instance.colour);
  return instance;
}

CapMesh *
cap_mesh_new (Scene *scene, const Section *section)
{
  const Model *model = scene_model (scene);
  Placement plane =
      placement_from_axes (section->point, section->normal, vec3_perpendicular (section->normal));
  g_autoptr (GArray) parts = list_cut_parts (scene, &plane);
  g_autoptr (GArray) vertices = g_array_new (FALSE, FALSE, sizeof (MarkVertex));
  g_autoptr (GArray) instances = g_array_new (FALSE, FALSE, sizeof (Instance));
  g_autoptr (GHashTable) known = pose_table_new ();
  g_autofree Box *boxes = g_new (Box, parts->len + 1);
  CapMesh *mesh = g_new0 (CapMesh, 1);

  mesh->caps = g_array_new (FALSE, FALSE, sizeof (Cap));
  for (guint i = 0; i < parts->len; i++)
    {
      uint32_t part = g_array_index (parts, uint32_t, i);
      const ShownPart *shown = &scene_parts (scene)[part];
      Placement frame = plane_in_part (&plane, &shown->placement, model_shape (model, part));
      uint32_t index = pose_table_index (known, (const uint32_t[4]){ model->parts[part].shape }, &frame);

      if (index == mesh->caps->len)
        g_array_append_vals (mesh->caps, (Cap[]){ cap_new (model_shape (model, part), frame, vertices) }, 1);

      const Cap *cap = &g_array_index (mesh->caps, Cap, index);
      if (box_is_empty (cap->box))
        continue;
      boxes[instances->len] =
          box_grow (placement_box (&shown->placement, cap->box), NEIGHBOUR_SHARE * box_diagonal (cap->box));
      g_array_append_vals (instances, (Instance[]){ instance_of (cap, index, part, shown) }, 1);
    }
  choose_hatchings ((Instance *) instances->data, boxes, instances->len);
  batch_fill (&mesh->batch, instances);
  glGenVertexArrays (1, &mesh->array);
  glGenBuffers (1, &mesh->buffer);
  marks_upload (vertices, mesh->array, mesh->buffer);
  return mesh;
}

void
cap_mesh_free (CapMesh *mesh)
{
  g_array_unref (mesh->caps);
  batch_clear (&mesh->batch);
  glDeleteVertexArrays (1, &mesh->array);
  glDeleteBuffers (1, &mesh->buffer);
  g_free (mesh);
}

void
cap_mesh_cull (CapMesh *mesh, const Sight *sights)
{
  batch_cull (&mesh->batch, sights);
}

static void
draw_caps (const CapMesh *mesh, bool outlines)
{
  glBindVertexArray (mesh->array);
  for (guint i = 0; i < mesh->batch.runs->len; i++)
    {
      const Run *run = &g_array_index (mesh->batch.runs, Run, i);
      const Cap *cap = &g_array_index (mesh->caps, Cap, run->shape);

      if (!outlines || run->edges)
        batch_draw_vertices (&mesh->batch, run, outlines ? cap->outline : cap->filling);
    }
}

void
cap_mesh_draw_fillings (const CapMesh *mesh)
{
  draw_caps (mesh, false);
}

void
cap_mesh_draw_outlines (const CapMesh *mesh)
{
  draw_caps (mesh, true);
}
