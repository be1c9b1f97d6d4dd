/* Mechanisms that are not all pivots in one plane. */
#include "tests/adapt/linkages.h"
#include "tests/fixtures/samples/hardware.h"
#include "tests/support/shapes.h"

static Solid *
along_y (double x, double z, double diameter, double from, double to)
{
  return solid_cylinder (vec3 (x, from, z), vec3 (x, to, z), diameter);
}

/* A turret turns about z on its base, and carries an upper arm and a forearm that turn about y. */
static KinematicGraph *
arm (const char *file, double height, double reach, double yaw, guint32 seed)
{
  Assembly *assembly = assembly_new ("arm");
  Placement turn = placement_rotation (vec3 (0, 0, 0), Z_AXIS, yaw);
  Solid *turret = solid_fuse (solid_cut (block (24, 24, 0, height + 10), rod (10, 0, 12)),
                              along_y (0, height, 8, 12, 18));
  Solid *upper = solid_fuse (solid_box (vec3 (-8, 12, height - 8), vec3 (reach + 8, 18, height + 8)),
                             along_y (reach, height, 6, 18, 24));
  Solid *forearm = solid_box (vec3 (reach - 7, 18, height - 7), vec3 (reach + 7, 24, height + 50));

  assembly_add (assembly, "base", solid_fuse (block (80, 80, -10, 0), rod (10, 0, 10)), 0);
  assembly_add (assembly, "turret", solid_move (turret, turn), 0);
  assembly_add (assembly, "upper", solid_move (solid_cut (upper, along_y (0, height, 8, 12, 18)), turn), 0);
  assembly_add (assembly, "forearm",
                solid_move (solid_cut (forearm, along_y (reach, height, 6, 18, 24)), turn), 0);
  return graph_of_assembly (assembly, file, style_for_seed (seed), seed);
}

static void
test_arm (void)
{
  g_autoptr (KinematicGraph) query = arm ("query.step", 75, 90, 0.4, 1);
  g_autoptr (KinematicGraph) candidate = arm ("old.step", 60, 104, 2, 4);
  g_autoptr (AdaptPlan) plan = plan_for (query, candidate, NULL);
  g_autoptr (KinematicGraph) result = adapt_fully (plan);
  const GraphJoint *waist = joint_named (result, "base", "turret"),
                   *shoulder = joint_named (result, "turret", "upper");
  Vec3 upper_arm = vec3_sub (joint_named (result, "upper", "forearm")->origin, shoulder->origin);

  g_assert_cmpuint (plan->steps->len, ==, 2);
  g_assert_cmpfloat_with_epsilon (fabs (vec3_dot (vec3_sub (shoulder->origin, waist->origin), waist->axis)),
                                  75 - 5, 0.005);
  g_assert_cmpfloat_with_epsilon (vec3_length (vec3_reject (upper_arm, shoulder->axis)), 90, 0.005);
}

/* A lever with a ball, on a post of the frame. Its frame has z along the post, and x towards the ball. */
static Vec3
add_lever (Assembly *assembly, Solid **frame, const char *name, Placement at, double length)
{
  Solid *lever = solid_cut (solid_box (vec3 (-7, -7, 0), vec3 (length - 10, 7, 6)), rod (6, 0, 6));

  lever = solid_fuse (lever, solid_cylinder (vec3 (length - 10, 0, 3), vec3 (length, 0, 3), 3));
  assembly_add (assembly, name, solid_move (solid_fuse (lever, solid_sphere (vec3 (length, 0, 3), 8)), at),
                0);
  *frame = solid_fuse (*frame, solid_move (solid_fuse (rod (12, -12, 0), rod (6, 0, 6)), at));
  return placement_point (&at, vec3 (length, 0, 3));
}

/* Two levers on crossed axes, and a rod with a cup on each of their balls. Gives the rod's length. */
static KinematicGraph *
ball_linkage (const char *file, double first, double second, guint32 seed, double *length)
{
  Assembly *assembly = assembly_new ("balls");
  Solid *frame = solid_fuse (solid_box (vec3 (-15, -15, -20), vec3 (120, 15, -10)),
                             solid_box (vec3 (110, -15, -10), vec3 (120, 15, 20)));
  Vec3 a = add_lever (assembly, &frame, "crank", placement_from_axes (vec3 (0, 0, 0), Z_AXIS, Y_AXIS), first);
  Vec3 b = add_lever (assembly, &frame, "rocker",
                      placement_from_axes (vec3 (100, 0, 8), vec3 (-1, 0, 0), Y_AXIS), second);

  *length = vec3_distance (a, b);

  Solid *link = solid_cut (rod (6, 3, *length - 3), solid_sphere (vec3 (0, 0, 0), 8));
  link = solid_cut (link, solid_sphere (vec3 (0, 0, *length), 8));
  assembly_add (assembly, "link", solid_move (link, placement_from_axes (a, vec3_sub (b, a), Y_AXIS)), 0);
  assembly_add (assembly, "frame", frame, 0);
  return graph_of_assembly (assembly, file, EXPORT_POSED, seed);
}

static void
test_ball_joints (void)
{
  double length, old_length;
  g_autoptr (KinematicGraph) query = ball_linkage ("query.step", 36, 60, 1, &length);
  g_autoptr (KinematicGraph) candidate = ball_linkage ("old.step", 42, 52, 2, &old_length);
  g_autoptr (AdaptPlan) plan = plan_for (query, candidate, NULL);
  g_autoptr (KinematicGraph) result = adapt_fully (plan);
  const GraphJoint *near = joint_named (result, "crank", "link"),
                   *far = joint_named (result, "rocker", "link");
  const GraphJoint *pivot = joint_named (result, "frame", "rocker");

  g_assert_true (near->type == JOINT_SPHERICAL && far->type == JOINT_SPHERICAL);
  g_assert_cmpfloat (fabs (length - old_length), >, 1);
  g_assert_cmpfloat_with_epsilon (vec3_distance (near->origin, far->origin), length, 0.005);
  g_assert_cmpfloat_with_epsilon (
      vec3_length (vec3_reject (vec3_sub (far->origin, pivot->origin), pivot->axis)), 60, 0.005);
}

/* The candidate is a crank on a short, plain frame. It gets a rod, a slider and a channel for it. */
static void
test_new_slider (void)
{
  Assembly *old = assembly_new ("crank");
  Solid *crank = solid_cut (oblong (16, 0, 26, 0, 7), rod (8, 0, 7));

  assembly_add (old, "frame", solid_fuse (solid_box (vec3 (-22, -30, -10), vec3 (120, 30, 0)), rod (8, 0, 5)),
                0);
  assembly_add (old, "crank", crank, 0);

  g_autoptr (KinematicGraph) query = graph_of_assembly (
      slider_crank_build (&(SliderCrank){ 22, 95, 0, 1, 16 }), "query.step", EXPORT_PLAIN, 1);
  g_autoptr (KinematicGraph) candidate = graph_of_assembly (old, "old.step", EXPORT_POSED, 2);
  LinkPair pins[] = { { link_named (query, "frame"), link_named (candidate, "frame") },
                      { link_named (query, "crank"), link_named (candidate, "crank") } };
  g_autoptr (AdaptPlan) plan =
      plan_for (query, candidate, &(CorrespondenceRules){ { 0.3, 5, 0.1 }, pins, .n_pinned = 2 });
  g_autoptr (KinematicGraph) result = adapt_fully (plan);

  g_assert_cmpuint (count_steps (plan, STEP_EXTEND_LINK), ==, 1);
  g_assert_cmpint (joint_named (result, "frame", "slider")->type, ==, JOINT_PRISMATIC);
  g_assert_cmpuint (joint_named (result, "frame", "slider")->n_freedoms, ==, 1);
  g_assert_cmpuint (result->mechanism->mobility, ==, 1);
  g_assert_cmpfloat_with_epsilon (graph_joints_spacing (joint_named (result, "frame", "crank"),
                                                        joint_named (result, "crank", "rod"),
                                                        link_named (result, "crank")),
                                  22, 0.005);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/adapt/arm", test_arm);
  g_test_add_func ("/adapt/ball-joints", test_ball_joints);
  g_test_add_func ("/adapt/new-slider", test_new_slider);
  return g_test_run ();
}
