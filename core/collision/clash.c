/* Points of each part's true surface are tried in the other part: corners, middles of triangles, and the
 * middles of the pieces into which the other's mesh cuts their sides. */
#include "core/collision/clash.h"

#include "core/base/parallel.h"
#include "core/collision/collider-private.h"
#include "core/collision/depth.h"
#include "core/collision/tight-fits.h"
#include "core/geometry/box-tree.h"
#include "core/geometry/tolerances.h"

#include <glib/gi18n.h>

/* Of one part near another, at most about this many triangles are tried, evenly spread. */
#define MOST_TRIANGLES 1500

/* The mean push at which a part counts as ploughing. A round bar pushed sideways has 1/pi. */
#define PLOUGHING 0.1

static const struct
{
  const char *name, *label;
} kinds[] = {
  [CLASH_OVERLAP] = { "overlap", N_ ("overlap") },
  [CLASH_INTERFERENCE] = { "interference", N_ ("thread or press fit") },
};

/* The surface of one part of a pair, in the other. */
typedef struct
{
  Clash *clash;
  const GArray *fits;
  GArray *normals, *found, *shares;
  double tolerance, sense;
  const Shape *shape, *other;
  ShapeIndex *index, *other_index;
  Placement placement, into_other;
} Probe;

static void
record (Probe *probe, Vec3 point, Vec3 normal, double depth)
{
  Clash *clash = probe->clash;
  Vec3 world = placement_point (&probe->placement, point);
  Vec3 push = vec3_scale (placement_direction (&probe->placement, normal), probe->sense);
  ClashKind kind =
      tight_fits_hold (probe->fits, world, probe->tolerance) ? CLASH_INTERFERENCE : CLASH_OVERLAP;

  if (kind == CLASH_OVERLAP)
    g_array_append_val (probe->normals, push);
  if (clash->depth == 0 || (kind == clash->kind ? depth > clash->depth : kind == CLASH_OVERLAP))
    {
      clash->kind = kind;
      clash->depth = depth;
      clash->point = world;
    }
}

static double
depth_in_other (Probe *probe, Vec3 point)
{
  return depth_in_shape (probe->other, probe->other_index, placement_point (&probe->into_other, point),
                         probe->tolerance, probe->found);
}

/* `point` is on the triangle, which may lie off the true face or beyond its border. */
static void
try_point (Probe *probe, uint32_t triangle, Vec3 point)
{
  const Vertex *vertex = &probe->shape->vertices[probe->shape->triangles[triangle].vertices[0]];
  const Carrier *carrier = &probe->shape->faces[vertex->face].carrier;
  bool exact = carrier->kind != CARRIER_FREEFORM;
  Vec3 normal = exact ? carrier_normal (carrier, point) : vertex_normal (vertex);

  if (exact)
    point = carrier_project (carrier, point);

  double depth = depth_in_other (probe, point) - (exact ? 0 : 2 * triangle_sag (probe->shape, triangle));
  if (depth > probe->tolerance + GAP_SLACK
      && shape_index_trim_depth (probe->index, vertex->face, point, normal, normal) > -TRIM_MARGIN)
    record (probe, point, normal, depth);
}

static void
try_triangle (Probe *probe, uint32_t triangle)
{
  Vec3 corners[3];

  triangle_corners (probe->shape, triangle, corners);
  try_point (probe, triangle, vec3_lerp (vec3_lerp (corners[0], corners[1], 0.5), corners[2], 1.0 / 3));
  for (int i = 0; i < 3; i++)
    {
      Vec3 from = corners[i], to = corners[(i + 1) % 3];

      try_point (probe, triangle, from);
      segment_crossings (probe->other, probe->other_index, placement_point (&probe->into_other, from),
                         placement_point (&probe->into_other, to), probe->shares, probe->found);

      const double *shares = &g_array_index (probe->shares, double, 0);
      for (guint k = 0; probe->shares->len > 2 && k + 1 < probe->shares->len; k++)
        if ((shares[k + 1] - shares[k]) * vec3_distance (from, to) > probe->tolerance)
          try_point (probe, triangle, vec3_lerp (from, to, (shares[k] + shares[k + 1]) / 2));
    }
}

static void
try_surface (Probe *probe, Collider *collider, uint32_t part, uint32_t other)
{
  const Model *model = collider->contacts->model;
  Placement from_world = placement_inverse (&model->parts[other].placement);
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (uint32_t));

  probe->shape = model_shape (model, part);
  probe->other = model_shape (model, other);
  probe->index = collider_index (collider, part);
  probe->other_index = collider_index (collider, other);
  probe->placement = model->parts[part].placement;
  probe->into_other = placement_compose (&from_world, &probe->placement);
  probe->sense = part < other ? 1 : -1;

  Placement from_other = placement_inverse (&probe->into_other);
  shape_index_triangles (probe->index,
                         placement_box (&from_other, box_grow (probe->other->box, -probe->tolerance)), near);
  for (guint i = 0; i < near->len; i += 1 + near->len / MOST_TRIANGLES)
    try_triangle (probe, g_array_index (near, uint32_t, i));

  /* Two parts in the same place have no surface inside each other. */
  if (probe->clash->depth == 0 && near->len > 0)
    {
      Vec3 centroid = probe->shape->centroid;
      double depth = depth_in_other (probe, centroid);

      if (depth > probe->tolerance)
        depth = fmin (depth,
                      depth_in_shape (probe->shape, probe->index, centroid, probe->tolerance, probe->found));
      if (depth > probe->tolerance)
        record (probe, centroid, vec3 (0, 0, 0), depth);
    }
}

typedef struct
{
  uint32_t parts[2];
  Clash *clash;
} Candidate;

typedef struct
{
  Collider *collider;
  GArray *candidates;
} Search;

static void
try_candidate (guint index, gpointer data)
{
  const Search *search = data;
  const Contacts *contacts = search->collider->contacts;
  Candidate *candidate = &g_array_index (search->candidates, Candidate, index);
  Clash clash = { .parts = { candidate->parts[0], candidate->parts[1] } };
  g_autoptr (GArray) fits = tight_fits_between (contacts, clash.parts[0], clash.parts[1]);
  g_autoptr (GArray) normals = g_array_new (FALSE, FALSE, sizeof (Vec3));
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  g_autoptr (GArray) shares = g_array_new (FALSE, FALSE, sizeof (double));
  Probe probe = { &clash, fits, normals, found, shares, fmax (contacts->tolerance, RUB_DEPTH) };

  try_surface (&probe, search->collider, clash.parts[0], clash.parts[1]);
  try_surface (&probe, search->collider, clash.parts[1], clash.parts[0]);
  if (clash.depth == 0)
    return;
  clash.n_normals = MIN (normals->len, CLASH_NORMALS);
  for (guint i = 0; i < clash.n_normals; i++)
    clash.normals[i] = g_array_index (normals, Vec3, (gsize) i * normals->len / clash.n_normals);
  candidate->clash = g_memdup2 (&clash, sizeof clash);
}

static GArray *
list_candidates (const Model *model)
{
  GArray *candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  g_autofree Box *boxes = g_new (Box, model->n_parts);

  for (uint32_t i = 0; i < model->n_parts; i++)
    boxes[i] = box_grow (model->parts[i].box, -RUB_DEPTH / 2);

  g_autoptr (BoxTree) tree = box_tree_new (boxes, model->n_parts);
  for (uint32_t i = 0; i < model->n_parts; i++)
    {
      box_tree_query (tree, boxes[i], found);
      for (guint k = 0; k < found->len; k++)
        {
          Candidate candidate = { { i, g_array_index (found, uint32_t, k) } };
          if (candidate.parts[1] > i)
            g_array_append_val (candidates, candidate);
        }
    }
  return candidates;
}

GArray *
collider_find_clashes (Collider *collider, GCancellable *cancellable, GError **error)
{
  g_autoptr (GArray) candidates = list_candidates (collider->contacts->model);
  g_autoptr (GArray) clashes = g_array_new (FALSE, FALSE, sizeof (Clash));

  parallel_for (candidates->len, try_candidate, &(Search){ collider, candidates }, cancellable);
  for (guint i = 0; i < candidates->len; i++)
    {
      g_autofree Clash *clash = g_array_index (candidates, Candidate, i).clash;
      if (clash != NULL)
        g_array_append_vals (clashes, clash, 1);
    }
  return g_cancellable_set_error_if_cancelled (cancellable, error) ? NULL : g_steal_pointer (&clashes);
}

bool
clash_resists (const Clash *clash, uint32_t part, Vec3 direction)
{
  double push = 0, sense = part == clash->parts[0] ? 1 : -1;

  for (guint i = 0; i < clash->n_normals; i++)
    push += fmax (sense * vec3_dot (clash->normals[i], direction), 0);
  return push > PLOUGHING * clash->n_normals;
}

const char *
clash_kind_name (ClashKind kind)
{
  return kinds[kind].name;
}

const char *
clash_kind_label (ClashKind kind)
{
  return _ (kinds[kind].label);
}
