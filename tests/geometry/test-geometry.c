#include "core/base/disjoint-sets.h"
#include "core/geometry/box-tree.h"
#include "core/geometry/direction.h"
#include "core/geometry/interval.h"
#include "core/geometry/polygon.h"
#include "core/geometry/triangle.h"
#include "tests/support/support.h"

static Box
random_box (guint32 seed)
{
  Vec3 corner = support_random_pose (seed).origin;
  return box_grow ((Box){ corner, corner }, 10 + seed % 200);
}

static void
test_box_tree (void)
{
  Box boxes[300];
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  guint total = 0;

  for (guint32 i = 0; i < G_N_ELEMENTS (boxes); i++)
    boxes[i] = random_box (i % 250 + 1);

  g_autoptr (BoxTree) tree = box_tree_new (boxes, G_N_ELEMENTS (boxes));
  for (guint32 seed = 1000; seed < 1100; seed++)
    {
      guint at = 0;
      box_tree_query (tree, random_box (seed), found);
      for (uint32_t i = 0; i < G_N_ELEMENTS (boxes); i++)
        if (box_overlaps (boxes[i], random_box (seed)))
          {
            g_assert_cmpuint (at, <, found->len);
            g_assert_cmpuint (g_array_index (found, uint32_t, at++), ==, i);
          }
      g_assert_cmpuint (at, ==, found->len);
      total += at;
    }
  g_assert_cmpuint (total, >, 20);
}

typedef struct
{
  const Box *boxes;
  Vec3 point;
  double least;
  guint n_visits;
} NearestCentre;

static double
visit_centre (uint32_t index, gpointer data)
{
  NearestCentre *nearest = data;

  nearest->n_visits++;
  nearest->least = fmin (nearest->least, vec3_distance (box_centre (nearest->boxes[index]), nearest->point));
  return nearest->least;
}

static void
test_box_tree_searches (void)
{
  Box boxes[300];
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  g_autoptr (GArray) in_column = g_array_new (FALSE, FALSE, sizeof (uint32_t));

  for (guint32 i = 0; i < G_N_ELEMENTS (boxes); i++)
    boxes[i] = random_box (i + 1);

  g_autoptr (BoxTree) tree = box_tree_new (boxes, G_N_ELEMENTS (boxes));
  for (uint32_t i = 0; i < 50; i++)
    {
      Vec3 corner = boxes[i].min, point = random_box (1000 + i).min;
      NearestCentre nearest = { boxes, point, INFINITY }, all = nearest;
      bool is_met = false;

      box_tree_visit_near (tree, point, visit_centre, &nearest);
      for (uint32_t k = 0; k < G_N_ELEMENTS (boxes); k++)
        visit_centre (k, &all);
      g_assert_cmpfloat (nearest.least, ==, all.least);
      g_assert_cmpuint (nearest.n_visits, <, all.n_visits / 2);

      box_tree_query_line (tree, point, vec3_sub (point, box_centre (boxes[i])), found);
      for (guint k = 0; k < found->len; k++)
        is_met |= g_array_index (found, uint32_t, k) == i;
      g_assert_true (is_met);

      box_tree_query_line (tree, corner, vec3 (0, 0, 1), found);
      box_tree_query (tree, (Box){ { corner.x, corner.y, -INFINITY }, { corner.x, corner.y, INFINITY } },
                      in_column);
      g_assert_cmpuint (found->len, ==, in_column->len);
    }
}

static void
test_placement (void)
{
  Placement pose = support_random_pose (4), inverse = placement_inverse (&pose),
            both = placement_compose (&inverse, &pose);
  Placement quarter = placement_rotation (vec3 (1, 0, 0), vec3 (0, 0, 2), G_PI / 2);

  g_assert_cmpfloat (vec3_distance (placement_point (&both, vec3 (1, 2, 3)), vec3 (1, 2, 3)), <, 1e-9);
  g_assert_cmpfloat (vec3_distance (placement_point (&quarter, vec3 (3, 0, 5)), vec3 (1, 2, 5)), <, 1e-12);
}

static void
test_carriers (void)
{
  const Carrier hole = { .axis = { 0, 0, 1 }, .radius = 5, .kind = CARRIER_CYLINDER, .hollow = 1 };
  const Carrier cone = { .axis = { 0, 0, 1 }, .half_angle = G_PI / 4, .kind = CARRIER_CONE };
  const Carrier torus = { .axis = { 0, 0, 1 }, .radius = 10, .tube_radius = 2, .kind = CARRIER_TORUS };

  g_assert_cmpfloat_with_epsilon (carrier_distance (&hole, vec3 (3, 0, 9)), 2, 1e-12);
  g_assert_cmpfloat_with_epsilon (carrier_normal (&hole, vec3 (3, 0, 9)).x, -1, 1e-12);
  g_assert_cmpfloat (vec3_distance (carrier_project (&cone, vec3 (4, 0, 0)), vec3 (2, 0, 2)), <, 1e-12);
  g_assert_cmpfloat_with_epsilon (carrier_distance (&torus, vec3 (0, 13, 4)), 3, 1e-12);
}

static void
test_clipping (void)
{
  const Polygon clockwise_square = { { { 0, 0 }, { 0, 2 }, { 2, 2 }, { 2, 0 } }, 4 };
  const Polygon triangle = { { { 1, 1 }, { 5, 1 }, { 1, 5 } }, 3 };
  Polygon common;

  g_assert_true (polygon_clip (&triangle, &clockwise_square, &common));

  g_assert_cmpfloat_with_epsilon (polygon_area (&common), 1, 1e-12);
  g_assert_cmpfloat_with_epsilon (polygon_centroid (&common).u, 1.5, 1e-12);
}

static void
test_arcs (void)
{
  g_autoptr (GArray) arcs = g_array_new (FALSE, FALSE, sizeof (Interval));

  intervals_add_arc (arcs, (Interval){ -1, 1 });
  intervals_add_arc (arcs, (Interval){ 2 * G_PI + 0.5, 2 * G_PI + 2 });
  g_assert_cmpfloat_with_epsilon (intervals_merge (arcs, 0), 3, 1e-12);
}

static void
test_directions (void)
{
  Vec3 up = vec3 (0, 0, 1), drafted = vec3 (sin (radians (0.25)), 0, -cos (radians (0.25)));

  g_assert_true (directions_parallel (up, drafted));
  g_assert_false (directions_within (up, drafted, ANGLE_EPSILON));
  g_assert_false (directions_parallel (up, vec3 (sin (radians (1)), 0, cos (radians (1)))));
  g_assert_true (directions_square (vec3 (1, 0, 0), drafted));
  g_assert_false (directions_square (up, drafted));
}

static void
test_lines (void)
{
  const Vec3 corners[3] = { { 0, 0, 5 }, { 4, 0, 5 }, { 0, 4, 5 } }, up = { 0, 0, 1 };
  Box box = { { 0, 0, 5 }, { 4, 4, 6 } };
  bool leaves = false;

  g_assert_cmpfloat (triangle_meet_line (corners, vec3 (1, 1, 2), up, 0, &leaves), ==, 3);
  g_assert_true (leaves);
  g_assert_cmpfloat (triangle_meet_line (corners, vec3 (1, 1, 2), vec3_negate (up), 0, &leaves), ==, -3);
  g_assert_false (leaves);
  g_assert_true (isinf (triangle_meet_line (corners, vec3 (3, 3, 2), up, 0, &leaves)));
  g_assert_true (box_meets_line (box, vec3 (1, 1, 2), up, 0, 3.5));
  g_assert_false (box_meets_line (box, vec3 (1, 1, 2), up, 0, 2.5));
  g_assert_false (box_meets_line (box, vec3 (5, 1, 2), up, 0, INFINITY));
}

static void
test_disjoint_sets (void)
{
  g_autoptr (DisjointSets) sets = disjoint_sets_new (6);
  static const uint32_t firsts[] = { 0, 1, 2, 1, 1, 1 };

  g_assert_true (disjoint_sets_merge (sets, 5, 4));
  g_assert_true (disjoint_sets_merge (sets, 1, 3));
  g_assert_false (disjoint_sets_together (sets, 3, 5));
  g_assert_true (disjoint_sets_merge (sets, 5, 3));
  g_assert_false (disjoint_sets_merge (sets, 4, 1));
  for (uint32_t i = 0; i < G_N_ELEMENTS (firsts); i++)
    g_assert_cmpuint (disjoint_sets_first (sets, i), ==, firsts[i]);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/geometry/box-tree", test_box_tree);
  g_test_add_func ("/geometry/box-tree-searches", test_box_tree_searches);
  g_test_add_func ("/geometry/placement", test_placement);
  g_test_add_func ("/geometry/carriers", test_carriers);
  g_test_add_func ("/geometry/clipping", test_clipping);
  g_test_add_func ("/geometry/arcs", test_arcs);
  g_test_add_func ("/geometry/directions", test_directions);
  g_test_add_func ("/geometry/disjoint-sets", test_disjoint_sets);
  g_test_add_func ("/geometry/lines", test_lines);
  return g_test_run ();
}
