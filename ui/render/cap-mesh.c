#include "ui/render/cap-mesh.h"

#include "core/geometry/box-tree.h"
#include "ui/render/cut.h"
#include "ui/render/layer-mesh.h"
#include "ui/render/pose-table.h"

#include <string.h>

/* As in cap.frag. */
#define N_HATCHINGS 8

/* In pixels. */
#define OUTLINE_HALF_WIDTH 0.65F

/* Caps this close, as a share of their size, are neighbours and get different hatching. */
#define NEIGHBOUR_SHARE 0.02

/* Caps that only one part has are drawn together, over gaps of up to this many vertices that culling leaves.
 */
#define WIDEST_BRIDGE 6000

enum
{
  FILLING,
  OUTLINE,
  N_PIECES
};

/* One shape cut by one plane in its own frame. Parts that are cut alike share it. */
typedef struct
{
  Range pieces[N_PIECES];
  guint n_parts;
  Box box;
  Colour paint; /* of its largest face */
} Cap;

struct CapMesh
{
  GArray *caps;
  Batch batch;
  GArray *vertices[N_PIECES]; /* until they are sent */
  GLuint buffers[N_PIECES];
  GLuint arrays[N_PIECES], instanced_arrays[N_PIECES];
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
cap_new (const Shape *shape, Placement frame, GArray *const vertices[N_PIECES])
{
  static const int strip[][2] = { { 0, 1 }, { 0, -1 }, { 1, 1 }, { 0, 1 }, { 1, 1 }, { 1, -1 } };
  g_autoptr (GArray) outline = g_array_new (FALSE, FALSE, sizeof (Vec2));
  g_autoptr (GArray) filling = g_array_new (FALSE, FALSE, sizeof (Vec2));

  shape_cut (shape, &frame, outline, filling);

  Cap cap = { { { vertices[FILLING]->len, filling->len }, { vertices[OUTLINE]->len, 3 * outline->len } },
              0,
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
      g_array_append_val (vertices[FILLING], vertex);
    }
  for (guint i = 0; i < cap.pieces[OUTLINE].count; i++)
    {
      const Vec2 *ends = &g_array_index (outline, Vec2, 2 * (size_t) (i / 6));
      const int *corner = strip[i % 6];
      Vec3 other = placement_point (&frame, vec3 (ends[!corner[0]].u, ends[!corner[0]].v, 0));
      MarkVertex vertex =
          vertex_at (&frame, ends[corner[0]], other, 0, (float) corner[1] * OUTLINE_HALF_WIDTH);
      g_array_append_val (vertices[OUTLINE], vertex);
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

/* A cap's vertices name its first part, so that it can be drawn without an instance too. */
static void
upload_piece (CapMesh *mesh, int piece, const GArray *instances)
{
  g_autoptr (GArray) vertices = g_steal_pointer (&mesh->vertices[piece]);
  uint32_t done = 0;

  for (guint i = 0; i < instances->len; i++)
    {
      const Instance *instance = &g_array_index (instances, Instance, i);
      Range range = g_array_index (mesh->caps, Cap, instance->shape).pieces[piece];

      for (; done < range.first + range.count; done++)
        {
          MarkVertex *vertex = &g_array_index (vertices, MarkVertex, done);
          vertex->part = instance->part;
          vertex->contact = instance->item;
          memcpy (vertex->colour, instance->colour, sizeof vertex->colour);
        }
    }
  glGenVertexArrays (1, &mesh->arrays[piece]);
  glGenVertexArrays (1, &mesh->instanced_arrays[piece]);
  glGenBuffers (1, &mesh->buffers[piece]);
  marks_upload (vertices, mesh->arrays[piece], mesh->buffers[piece]);
  marks_point (mesh->instanced_arrays[piece], mesh->buffers[piece]);
}

CapMesh *
cap_mesh_new (Scene *scene, const Section *section)
{
  const Model *model = scene_model (scene);
  Placement plane =
      placement_from_axes (section->point, section->normal, vec3_perpendicular (section->normal));
  g_autoptr (GArray) parts = list_cut_parts (scene, &plane);
  g_autoptr (GArray) instances = g_array_new (FALSE, FALSE, sizeof (Instance));
  g_autoptr (GHashTable) known = pose_table_new ();
  g_autofree Box *boxes = g_new0 (Box, parts->len + 1);
  CapMesh *mesh = g_new0 (CapMesh, 1);

  mesh->caps = g_array_new (FALSE, FALSE, sizeof (Cap));
  for (int piece = 0; piece < N_PIECES; piece++)
    mesh->vertices[piece] = g_array_new (FALSE, FALSE, sizeof (MarkVertex));
  for (guint i = 0; i < parts->len; i++)
    {
      uint32_t part = g_array_index (parts, uint32_t, i);
      const ShownPart *shown = &scene_parts (scene)[part];
      Placement frame = plane_in_part (&plane, &shown->placement, model_shape (model, part));
      uint32_t index = pose_table_index (known, (const uint32_t[4]){ model->parts[part].shape }, &frame);

      if (index == mesh->caps->len)
        g_array_append_vals (mesh->caps,
                             (Cap[]){ cap_new (model_shape (model, part), frame, mesh->vertices) }, 1);

      Cap *cap = &g_array_index (mesh->caps, Cap, index);
      cap->n_parts++;
      if (box_is_empty (cap->box))
        continue;
      boxes[instances->len] =
          box_grow (placement_box (&shown->placement, cap->box), NEIGHBOUR_SHARE * box_diagonal (cap->box));
      g_array_append_vals (instances, (Instance[]){ instance_of (cap, index, part, shown) }, 1);
    }
  choose_hatchings ((Instance *) instances->data, boxes, instances->len);
  batch_fill (&mesh->batch, instances);
  for (int piece = 0; piece < N_PIECES; piece++)
    upload_piece (mesh, piece, instances);
  return mesh;
}

void
cap_mesh_free (CapMesh *mesh)
{
  g_array_unref (mesh->caps);
  batch_clear (&mesh->batch);
  glDeleteVertexArrays (N_PIECES, mesh->arrays);
  glDeleteVertexArrays (N_PIECES, mesh->instanced_arrays);
  glDeleteBuffers (N_PIECES, mesh->buffers);
  g_free (mesh);
}

void
cap_mesh_cull (CapMesh *mesh, const Sight *sights)
{
  batch_cull (&mesh->batch, sights);
}

static void
draw_waiting (const CapMesh *mesh, int piece, Range *waiting)
{
  glBindVertexArray (mesh->arrays[piece]);
  draw_vertices (*waiting);
  waiting->count = 0;
}

static void
draw_caps (const CapMesh *mesh, int piece)
{
  Range waiting = { 0 };

  for (guint i = 0; i < mesh->batch.runs->len; i++)
    {
      const Run *run = &g_array_index (mesh->batch.runs, Run, i);
      const Cap *cap = &g_array_index (mesh->caps, Cap, run->shape);
      Range range = cap->pieces[piece];

      if (piece == OUTLINE && !run->edges)
        continue;
      if (cap->n_parts > 1 || range.first > waiting.first + waiting.count + WIDEST_BRIDGE)
        draw_waiting (mesh, piece, &waiting);
      if (cap->n_parts > 1)
        {
          glBindVertexArray (mesh->instanced_arrays[piece]);
          batch_draw_vertices (&mesh->batch, run, range);
        }
      else
        waiting =
            waiting.count == 0 ? range : (Range){ waiting.first, range.first + range.count - waiting.first };
    }
  draw_waiting (mesh, piece, &waiting);
}

void
cap_mesh_draw_fillings (const CapMesh *mesh)
{
  draw_caps (mesh, FILLING);
}

void
cap_mesh_draw_outlines (const CapMesh *mesh)
{
  draw_caps (mesh, OUTLINE);
}
