#include "core/likeness/fingerprint.h"
#include "core/likeness/likeness.h"
#include "tests/support/shapes.h"
#include "tests/support/support.h"

/* An L with unequal arms. With a blind hole in one side it has a left and a right hand. */
static Solid *
bracket (double scale, double hand, double hole_at)
{
  const Corner outline[] = { { 0, 0 },
                             { 60 * scale, 0 },
                             { 60 * scale, 10 * scale },
                             { 10 * scale, 10 * scale },
                             { 10 * scale, 40 * scale },
                             { 0, 40 * scale } };
  Solid *body = solid_plate (outline, 6, -10 * scale, 10 * scale);

  if (hand == 0)
    return body;
  return solid_cut (
      body, shifted (rod (4 * scale, hand * 2 * scale, hand * 11 * scale), hole_at * scale, 5 * scale, 0));
}

static Model *
open_parts (guint style, guint32 seed)
{
  g_autoptr (Assembly) assembly = assembly_new ("parts");

  assembly_add (assembly, "left", bracket (1, 1, 40), 0);
  assembly_add (assembly, "right", shifted (bracket (1, -1, 40), 100, 0, 0), 0);
  assembly_add (assembly, "moved hole", shifted (bracket (1, 1, 40.2), 200, 0, 0), 0);
  assembly_add (assembly, "large", shifted (bracket (3, 1, 40), 300, 0, 0), 0);
  assembly_add (assembly, "plain", shifted (bracket (1, 0, 0), 0, 100, 0), 0);
  assembly_add (assembly, "bolt", shifted (solid_fuse (rod (10, 0, 40), rod (16, 40, 46)), 0, 200, 0), 0);
  assembly_add (assembly, "washer", shifted (tube (20, 10, 0, 2), 0, 300, 0), 0);
  assembly_add (assembly, "ball", solid_sphere (vec3 (0, 400, 0), 20), 0);
  return support_open (assembly, style, seed);
}

static Likeness
likeness_named (const Model *model, const char *name)
{
  return likeness_of_shape (model_shape (model, support_part (model, name)));
}

static Duplicate
compare_named (const Model *a, const char *in_a, const Model *b, const char *in_b)
{
  g_autoptr (GBytes) first = fingerprint_of_shape (model_shape (a, support_part (a, in_a)));
  g_autoptr (GBytes) second = fingerprint_of_shape (model_shape (b, support_part (b, in_b)));

  return fingerprint_compare (first, second);
}

/* On a sphere the density of distances rises in a straight line, and their mean square is 2 r². */
static void
test_ball (void)
{
  g_autoptr (Model) model = open_parts (EXPORT_PLAIN, 0);
  Likeness ball = likeness_named (model, "ball");
  double bin = 2.5 / 31;

  g_assert_cmpfloat_with_epsilon (ball.size, 10 * G_SQRT2, 0.1);
  for (int i = 1; i < 16; i++)
    g_assert_cmpfloat_with_epsilon (ball.values[LIKENESS_D2 + i] / (double) UINT16_MAX, i * bin * bin, 0.003);
  g_assert_cmpint (ball.values[LIKENESS_PROPORTIONS + 2], >, UINT16_MAX - 64);
}

static void
test_distances (void)
{
  g_autoptr (Model) model = open_parts (EXPORT_PLAIN, 0);
  Likeness left = likeness_named (model, "left"), large = likeness_named (model, "large");
  Likeness bolt = likeness_named (model, "bolt"), washer = likeness_named (model, "washer");
  Likeness again = likeness_named (model, "left");

  g_assert_cmpmem (left.values, sizeof left.values, again.values, sizeof again.values);
  g_assert_cmpfloat (likeness_distance (&left, &large), <, LIKENESS_NOISE);
  g_assert_cmpfloat_with_epsilon (likeness_size_distance (&left, &large), 2.0 / 3, 1e-3);
  g_assert_cmpfloat (likeness_distance (&left, &bolt), >, 4 * LIKENESS_NOISE);
  g_assert_cmpfloat (likeness_d2_distance (&washer, &bolt), >, 4 * LIKENESS_NOISE);
}

static void
test_exports (void)
{
  const guint styles[] = { EXPORT_POSED | EXPORT_SHUFFLED | EXPORT_INCH, EXPORT_SPLIT | EXPORT_POSED,
                           EXPORT_NURBS | EXPORT_SHUFFLED };
  g_autoptr (Model) plain = open_parts (EXPORT_PLAIN, 0);

  for (guint i = 0; i < G_N_ELEMENTS (styles); i++)
    {
      g_autoptr (Model) other = open_parts (styles[i], i + 1);
      for (uint32_t part = 0; part < plain->n_parts; part++)
        {
          const char *name = plain->parts[part].name;
          Likeness a = likeness_named (plain, name), b = likeness_named (other, name);
          g_test_message ("%s: %g, D2 %g", name, likeness_distance (&a, &b), likeness_d2_distance (&a, &b));
          g_assert_cmpfloat (likeness_distance (&a, &b), <, LIKENESS_NOISE);
          g_assert_cmpfloat (likeness_d2_distance (&a, &b), <, LIKENESS_NOISE);
          g_assert_cmpfloat (likeness_size_distance (&a, &b), <, 0.01);
          g_assert_cmpint (compare_named (plain, name, other, name), ==, DUPLICATE_EXACT);
        }
      g_assert_cmpint (compare_named (plain, "left", other, "right"), ==, DUPLICATE_MIRRORED);
      g_assert_cmpint (compare_named (plain, "left", other, "moved hole"), ==, DUPLICATE_NONE);
      g_assert_cmpint (compare_named (plain, "left", other, "large"), ==, DUPLICATE_NONE);
    }
}

static Model *
open_shafts (guint style, guint32 seed)
{
  const Corner lobes[] = { { 3, 0 }, { 5, G_PI / 2 }, { 3, G_PI }, { 5, 3 * G_PI / 2 } };
  g_autoptr (Assembly) assembly = assembly_new ("shafts");

  assembly_add (assembly, "at 30", cross_drilled (radians (30)), 0);
  assembly_add (assembly, "at -30", shifted (cross_drilled (radians (-30)), 50, 0, 0), 0);
  assembly_add (assembly, "at 33", shifted (cross_drilled (radians (33)), 100, 0, 0), 0);
  assembly_add (assembly, "left", shifted (solid_twisted (lobes, 4, 0, 40, -8 * G_PI), 150, 0, 0), 0);
  assembly_add (assembly, "right", shifted (solid_twisted (lobes, 4, 0, 40, 8 * G_PI), 200, 0, 0), 0);
  return support_open (assembly, style, seed);
}

static void
test_centres_on_one_line (void)
{
  g_autoptr (Model) plain = open_shafts (EXPORT_PLAIN, 0);
  g_autoptr (Model) other = open_shafts (EXPORT_POSED | EXPORT_SHUFFLED, 1);

  for (uint32_t i = 0; i < plain->n_parts; i++)
    g_assert_cmpint (compare_named (plain, plain->parts[i].name, other, plain->parts[i].name), ==,
                     DUPLICATE_EXACT);
  g_assert_cmpint (compare_named (plain, "at 30", other, "at -30"), ==, DUPLICATE_MIRRORED);
  g_assert_cmpint (compare_named (plain, "at 30", other, "at 33"), ==, DUPLICATE_NONE);
  g_assert_cmpint (compare_named (plain, "left", other, "right"), ==, DUPLICATE_MIRRORED);
}

/* Two halves, placed side by side, have the outline of the whole. */
static void
test_placed_parts (void)
{
  g_autoptr (Assembly) assembly = assembly_new ("bars");
  const Placement places[] = { placement_identity (), placement_translation (vec3 (0, 0, 100)) };

  assembly_add_instances (assembly, "half", block (4, 4, 0, 100), 0, places, 2);
  assembly_add (assembly, "whole", shifted (block (4, 4, 0, 200), 50, 0, 0), 0);

  g_autoptr (Model) model = support_open (assembly, EXPORT_POSED, 7);
  const uint32_t halves[] = { support_part (model, "half:1"), support_part (model, "half:2") };
  Likeness both = likeness_of_parts (model, halves, 2), whole = likeness_named (model, "whole");
  Likeness nothing = likeness_of_parts (model, NULL, 0);

  g_assert_cmpfloat (likeness_distance (&both, &whole), <, LIKENESS_NOISE);
  g_assert_cmpfloat (likeness_size_distance (&both, &whole), <, 0.01);
  g_assert_cmpfloat (nothing.size, ==, 0);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/likeness/ball", test_ball);
  g_test_add_func ("/likeness/distances", test_distances);
  g_test_add_func ("/likeness/exports", test_exports);
  g_test_add_func ("/likeness/centres-on-one-line", test_centres_on_one_line);
  g_test_add_func ("/likeness/placed-parts", test_placed_parts);
  return g_test_run ();
}
