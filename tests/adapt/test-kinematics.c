/* Deleting, retaining and incorporating, at seeded sizes and poses. Each mechanism is some of this ladder:
 *
 *      +---top---+
 *      |         +--upper--+
 *     left     middle    right
 *      +--brace--+--strut--+
 *      |         |         |
 *      +-------base--------+ */
#include "tests/adapt/linkages.h"

typedef struct
{
  guint32 seed;
  Linkage wanted, old;
  KinematicGraph *query, *candidate, *result;
  AdaptPlan *plan;
} Case;

static void
case_clear (Case *each)
{
  kinematic_graph_unref (each->query);
  kinematic_graph_unref (each->candidate);
  kinematic_graph_unref (each->result);
  adapt_plan_unref (each->plan);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Case, case_clear)

static Vec3
near (GRand *random, double x, double y)
{
  x += g_rand_double_range (random, -4, 4);
  return vec3 (x, y + (y > 0 ? g_rand_double_range (random, -5, 5) : 0), 0);
}

static Linkage
ladder (guint32 seed, const char *names, bool is_detailed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2 * seed + is_detailed);
  Vec3 feet[3], heads[3];
  const double xs[3] = { 0, 90, 150 }, heights[3] = { 104, 124, 84 };
  Linkage linkage = { .pin_diameter = 6, .is_detailed = is_detailed };

  for (int i = 0; i < 3; i++)
    {
      feet[i] = near (random, xs[i], 0);
      heads[i] = near (random, xs[i] + 8, heights[i]);
    }

  const struct
  {
    const char *name, *holders[2];
    int layer;
    Vec3 ends[2];
  } bars[] = {
    { "base", { NULL }, 0, { feet[0], strstr (names, "short") != NULL ? feet[1] : feet[2] } },
    { "left", { "base" }, 1, { feet[0], heads[0] } },
    { "middle", { "base" }, 1, { feet[1], heads[1] } },
    { "right", { "base" }, 1, { feet[2], heads[2] } },
    { "top", { "left", "middle" }, 2, { heads[0], heads[1] } },
    { "upper", { "middle", "right" }, 2, { vec3_lerp (feet[1], heads[1], 0.75), heads[2] } },
    { "brace",
      { "left", "middle" },
      2,
      { vec3_lerp (feet[0], heads[0], 0.45), vec3_lerp (feet[1], heads[1], 0.45) } },
    { "strut",
      { "middle", "right" },
      2,
      { vec3_lerp (feet[1], heads[1], 0.45), vec3_lerp (feet[2], heads[2], 0.6) } },
  };
  for (guint i = 0; i < G_N_ELEMENTS (bars); i++)
    if (strstr (names, bars[i].name) != NULL)
      {
        linkage_add_bar (&linkage, bars[i].name, bars[i].layer, bars[i].ends[0], bars[i].ends[1]);
        /* Half the seeds have the pins on the other bar. */
        for (int k = 0; k < 2; k++)
          if (bars[i].holders[k] != NULL && strstr (names, bars[i].holders[k]) != NULL)
            linkage_add_pivot (&linkage, seed % 2 == 0 ? bars[i].holders[k] : bars[i].name,
                               seed % 2 == 0 ? bars[i].name : bars[i].holders[k], bars[i].ends[k]);
      }
  return linkage;
}

static Case
case_new (gconstpointer data, const char *wanted, const char *old)
{
  guint32 seed = GPOINTER_TO_UINT (data);
  return (Case){ seed, ladder (seed, wanted, false), ladder (seed, old, true) };
}

/* With `pinned`, those bars are pinned to their namesakes, and no other may match. */
static void
case_run (Case *each, const char *pinned)
{
  CorrespondenceRules rules = CORRESPONDENCE_RULES_DEFAULT;
  LinkPair pins[MOST_BARS], bans[MOST_BARS * MOST_BARS];

  each->query =
      graph_of_assembly (linkage_build (&each->wanted), "query.step", EXPORT_SHUFFLED, each->seed + 100);
  each->candidate =
      graph_of_assembly (linkage_build (&each->old), "old.step", style_for_seed (each->seed), each->seed);
  rules.pinned = pins;
  rules.forbidden = bans;
  for (const Bar *bar = each->wanted.bars; pinned != NULL && bar->name != NULL; bar++)
    if (strstr (pinned, bar->name) != NULL)
      pins[rules.n_pinned++] =
          (LinkPair){ link_named (each->query, bar->name), link_named (each->candidate, bar->name) };
    else
      for (uint32_t i = 0; i < each->candidate->links->len; i++)
        bans[rules.n_forbidden++] = (LinkPair){ link_named (each->query, bar->name), i };
  each->plan = plan_for (each->query, each->candidate, &rules);
  each->result = adapt_fully (each->plan);
  assert_has_linkage (each->result, &each->wanted);
}

static void
assert_counts (const Case *each, guint n_parts, guint n_joints, guint mobility)
{
  g_assert_cmpuint (each->result->model->n_parts, ==, n_parts);
  g_assert_cmpuint (each->result->joints->len, ==, n_joints);
  g_assert_cmpuint (each->result->mechanism->mobility, ==, mobility);
}

static Fate
fate_of (const Case *each, const char *a, const char *b)
{
  return each->plan->joint_fates[joint_named (each->candidate, a, b) - GRAPH_JOINT (each->candidate, 0)];
}

static double
volume_of (const KinematicGraph *graph, const char *name)
{
  return model_shape (graph->model, support_part (graph->model, name))->volume;
}

static void
test_retain (gconstpointer data)
{
  g_auto (Case) each = case_new (data, "base left middle top", "base left middle right top upper");

  case_run (&each, NULL);
  assert_counts (&each, 6, 7, 1);
  g_assert_cmpint (fate_of (&each, "upper", "middle"), ==, FATE_RETAINED);
  g_assert_cmpint (joint_named (each.result, "upper", "middle")->type, ==, JOINT_REVOLUTE);
  g_assert_cmpint (joint_named (each.result, "upper", "right")->type, ==, JOINT_REVOLUTE);
  g_assert_cmpint (joint_named (each.result, "base", "right")->type, ==, JOINT_REVOLUTE);
  g_assert_cmpfloat_with_epsilon (volume_of (each.result, "upper"), volume_of (each.candidate, "upper"), 3);
  g_assert_cmpfloat_with_epsilon (volume_of (each.result, "right"), volume_of (each.candidate, "right"), 3);
}

/* The query's bars are thinner, so the base needs a boss to bring the new ones up to the middle bar's top. */
static void
test_incorporate (gconstpointer data)
{
  g_auto (Case) each = case_new (data, "base left middle right top upper", "base left middle top");

  case_run (&each, NULL);
  assert_counts (&each, 6, 7, 1);
  g_assert_cmpuint (count_steps (each.plan, STEP_ADD_LINK), ==, 2);
  g_assert_cmpuint (count_cylinders (each.result->model, "base", 6), ==, 1);
  g_assert_cmpuint (count_cylinders (each.result->model, "middle", 3), ==, 3);
  g_assert_cmpuint (count_cylinders (each.result->model, "middle", POCKET_RADIUS), ==, 4);
  g_assert_cmpfloat_with_epsilon (volume_of (each.result, "upper"), volume_of (each.query, "upper"), 3);

  /* Each of the three new joints is on a new link, so none can be made without those. */
  g_autofree bool *switched_off = g_new0 (bool, each.plan->steps->len);
  guint n_off = 0;
  for (guint i = 0; i < each.plan->steps->len; i++)
    switched_off[i] = PLAN_STEP (each.plan, i)->kind == STEP_ADD_LINK;

  g_autoptr (GArray) foreseen = adaptation_foresee (each.plan, switched_off);
  for (guint i = 0; i < foreseen->len; i++)
    n_off += g_array_index (foreseen, Outcome, i).kind == OUTCOME_OFF;
  g_assert_cmpuint (n_off, ==, 2 + 3);
}

static void
test_lug (gconstpointer data)
{
  g_auto (Case) each = case_new (data, "base left middle right top upper", "short base left middle top");

  case_run (&each, "base left middle top");
  assert_counts (&each, 6, 7, 1);
}

/* The old pivots are far from the new ones, so they are filled or cut off. */
static void
test_delete (gconstpointer data)
{
  g_auto (Case) each = case_new (data, "base left middle brace", "base left middle top");

  case_run (&each, "base left middle");
  assert_counts (&each, 4, 4, 1);
  g_assert_cmpint (fate_of (&each, "top", "left"), ==, FATE_DELETED);
  g_assert_cmpuint (model_find_part (each.result->model, "top", NULL), ==, NO_INDEX);
  g_assert_cmpuint (count_cylinders (each.result->model, "left", 3), ==, 2);
  g_assert_cmpuint (count_cylinders (each.result->model, "middle", 3), ==, 2);
  g_assert_cmpuint (count_cylinders (each.result->model, "left", POCKET_RADIUS), ==, 4);
}

/* The new link takes over the old one's pivots, which are only moved. */
static void
test_replace (gconstpointer data)
{
  g_auto (Case) each = case_new (data, "base left middle top", "base left middle top");

  each.wanted.pin_diameter = 7;
  case_run (&each, "base left middle");
  assert_counts (&each, 4, 4, 1);
  g_assert_cmpfloat_with_epsilon (volume_of (each.result, "top"), volume_of (each.query, "top"), 3);
  g_assert_cmpuint (
      model_shape (each.result->model, support_part (each.result->model, "left"))->n_faces, ==,
      model_shape (each.candidate->model, support_part (each.candidate->model, "left"))->n_faces);
}

/* Nothing is pinned: the two joints conflict by their types. */
static void
test_hole_to_slot (gconstpointer data)
{
  g_auto (Case) each = case_new (data, "base left middle brace", "base left middle brace");
  Linkage *both[] = { &each.wanted, &each.old };

  for (int i = 0; i < 2; i++)
    both[i]->pivots[3] = (Pivot){ "brace", "middle", both[i]->pivots[3].at, i == 0 ? 12 : 0 };
  case_run (&each, NULL);
  assert_counts (&each, 4, 4, 2);
  g_assert_cmpint (fate_of (&each, "brace", "middle"), ==, FATE_DELETED);
}

static void
test_wider_slot (gconstpointer data)
{
  g_auto (Case) each = case_new (data, "base left middle brace", "base left middle brace");
  Linkage *both[] = { &each.wanted, &each.old };

  for (int i = 0; i < 2; i++)
    both[i]->pivots[3] = (Pivot){ "brace", "middle", both[i]->pivots[3].at, 12 };
  each.wanted.pin_diameter = 7.5;
  case_run (&each, NULL);
  assert_counts (&each, 4, 4, 2);
  g_assert_cmpuint (count_cylinders (each.result->model, "middle", 3.75), ==, 3);
}

/* The base's joint with the middle bar is on a path to the left bar, which the query lacks, and on one to the
 * right bar, which conflicts with the query's strut. */
static void
test_delete_against_retain (gconstpointer data)
{
  g_auto (Case) each =
      case_new (data, "left middle right top upper strut", "base left middle right top upper");

  case_run (&each, "left middle right top upper");
  g_assert_cmpint (fate_of (&each, "base", "middle"), ==, FATE_DELETED);
  g_assert_cmpint (fate_of (&each, "base", "right"), ==, FATE_DELETED);
  g_assert_cmpint (fate_of (&each, "base", "left"), ==, FATE_RETAINED);
  assert_counts (&each, 7, 7, 4);
  g_assert_cmpint (joint_named (each.result, "base", "left")->type, ==, JOINT_REVOLUTE);
  g_assert_cmpuint (count_cylinders (each.result->model, "base", 3), ==, 1);
}

int
main (int argc, char **argv)
{
  const struct
  {
    const char *name;
    GTestDataFunc run;
  } tests[] = {
    { "retain", test_retain },
    { "incorporate", test_incorporate },
    { "lug", test_lug },
    { "delete", test_delete },
    { "replace", test_replace },
    { "hole-to-slot", test_hole_to_slot },
    { "wider-slot", test_wider_slot },
    { "delete-against-retain", test_delete_against_retain },
  };

  support_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (tests); i++)
    for (guint seed = 1 + i; seed <= i + (g_test_slow () ? 20 : 1); seed++)
      {
        g_autofree char *path = g_strdup_printf ("/adapt/%s/%u", tests[i].name, seed);
        g_test_add_data_func (path, GUINT_TO_POINTER (seed), tests[i].run);
      }
  return g_test_run ();
}
