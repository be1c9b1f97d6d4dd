/* Measurements of faces whose sizes and places are known, in any pose and from any exporter. */
#include "core/geometry/triangle-distance.h"
#include "core/measure/measure.h"
#include "tests/support/support.h"

#define NONE NAN

typedef struct
{
  const char *part;
  CarrierKind kind;
  Vec3 near; /* the face's centroid is the nearest of its kind to this */
} Named;

static const Named top = { "plate", CARRIER_PLANE, { 50, 30, 10 } };
static const Named bottom = { "plate", CARRIER_PLANE, { 50, 30, 0 } };
static const Named end = { "plate", CARRIER_PLANE, { 100, 30, 5 } };
static const Named hole = { "plate", CARRIER_CYLINDER };
static const Named pin = { "pin", CARRIER_CYLINDER };
static const Named pin_foot = { "pin", CARRIER_PLANE, { 25, 30, 2 } };
static const Named post = { "post", CARRIER_CYLINDER };
static const Named post_foot = { "post", CARRIER_PLANE, { 55, 70, 14 } };
static const Named rod = { "rod", CARRIER_CYLINDER };
static const Named skewer = { "skewer", CARRIER_CYLINDER };
static const Named ball = { "ball", CARRIER_SPHERE };
static const Named bead = { "bead", CARRIER_SPHERE };
static const Named cone = { "cone", CARRIER_CONE };
static const Named ring = { "ring", CARRIER_TORUS };
static const Named slope = { "wedge", CARRIER_PLANE, { 220, 5, 15 } };
static const Named sole = { "wedge", CARRIER_PLANE, { 220, 5, 0 } };

static Assembly *
bench_new (void)
{
  static const Corner wedge[] = { { 200, 0 }, { 240, 0 }, { 240, 30 } };
  Assembly *assembly = assembly_new ("bench");

  assembly_add (assembly, "plate",
                solid_cut (solid_box (vec3 (0, 0, 0), vec3 (100, 60, 10)),
                           solid_cylinder (vec3 (25, 30, -1), vec3 (25, 30, 11), 10)),
                0);
  assembly_add (assembly, "pin", solid_cylinder (vec3 (25.18, 30.24, 2), vec3 (25.18, 30.24, 25), 9), 0);
  assembly_add (assembly, "post", solid_cylinder (vec3 (55, 70, 14), vec3 (55, 70, 40), 14), 0);
  assembly_add (assembly, "rod", solid_cylinder (vec3 (0, 50, 20), vec3 (90, 50, 20), 6), 0);
  assembly_add (assembly, "skewer", solid_cylinder (vec3 (70, 10, 0), vec3 (70, 30, 20), 2), 0);
  assembly_add (assembly, "ball", solid_sphere (vec3 (25, 30, 40), 8), 0);
  assembly_add (assembly, "bead", solid_sphere (vec3 (28, 34, 52), 18), 0);
  assembly_add (assembly, "cone", solid_cone (vec3 (80, 15, 33), vec3 (80, 15, 43), 0, 20), 0);
  assembly_add (assembly, "ring", solid_torus (vec3 (55, 70, 30), vec3 (0, 0, 1), 30, 4), 0);
  assembly_add (assembly, "wedge", solid_prism (wedge, 3, 0, 10), 0);
  return assembly;
}

static FaceRef
find_face (const Model *model, const Placement *pose, const Named *named)
{
  FaceRef best = { support_part (model, named->part), NO_INDEX };
  double least = INFINITY;

  for (uint32_t i = 0; i < model_shape (model, best.part)->n_faces; i++)
    {
      const Face *face = &model_shape (model, best.part)->faces[i];
      double distance = vec3_distance (placement_point (&model->parts[best.part].placement, face->centroid),
                                       placement_point (pose, named->near));

      if (face->carrier.kind == named->kind && distance < least)
        {
          least = distance;
          best.face = i;
        }
    }
  g_assert_cmpuint (best.face, !=, NO_INDEX);
  return best;
}

static void
assert_measures (const GArray *found, MeasureKind kind, double expected, double precision)
{
  double value = NONE;

  for (guint i = 0; i < found->len; i++)
    if (g_array_index (found, Measurement, i).kind == kind)
      value = g_array_index (found, Measurement, i).dimension.value;
  if (isnan (value) != isnan (expected) || fabs (value - expected) > precision)
    g_error ("%s is %.9f, not %.9f", measure_kind_label (kind), value, expected);
}

static void
check_bench (guint style, guint32 seed, double precision)
{
  const struct
  {
    const Named *a, *b;
    MeasureKind kind;
    double value;
  } cases[] = {
    { &hole, NULL, MEASURE_DIAMETER, 10 },
    { &hole, NULL, MEASURE_AREA, 100 * M_PI },
    { &top, NULL, MEASURE_AREA, 6000 - 25 * M_PI },
    { &top, NULL, MEASURE_DIAMETER, NONE },
    { &ball, NULL, MEASURE_DIAMETER, 8 },
    { &cone, NULL, MEASURE_CONE_ANGLE, 90 },
    { &ring, NULL, MEASURE_RING_DIAMETER, 30 },
    { &ring, NULL, MEASURE_TUBE_RADIUS, 2 },
    { &top, &bottom, MEASURE_PLANE_TO_PLANE, 10 },
    { &top, &bottom, MEASURE_LEAST_DISTANCE, 10 },
    { &top, &bottom, MEASURE_ANGLE, NONE },
    { &top, &end, MEASURE_ANGLE, 90 },
    { &top, &end, MEASURE_LEAST_DISTANCE, 0 },
    { &slope, &sole, MEASURE_ANGLE, degrees (atan2 (3, 4)) },
    { &slope, &top, MEASURE_ANGLE, 180 - degrees (atan2 (3, 4)) },
    { &top, &post_foot, MEASURE_PLANE_TO_PLANE, 4 },
    { &top, &post_foot, MEASURE_LEAST_DISTANCE, 5 },
    { &bottom, &pin_foot, MEASURE_LEAST_DISTANCE, hypot (2, 0.2) },
    { &hole, &pin, MEASURE_AXIS_TO_AXIS, 0.3 },
    { &hole, &pin, MEASURE_LEAST_DISTANCE, 0.2 },
    { &hole, &post, MEASURE_AXIS_TO_AXIS, 50 },
    { &hole, &post, MEASURE_LEAST_DISTANCE, hypot (38, 4) },
    { &hole, &end, MEASURE_AXIS_TO_PLANE, 75 },
    { &hole, &end, MEASURE_LEAST_DISTANCE, 70 },
    { &rod, &post, MEASURE_AXIS_TO_AXIS, 20 },
    { &rod, &post, MEASURE_ANGLE, 90 },
    { &rod, &post, MEASURE_LEAST_DISTANCE, 10 },
    { &skewer, &top, MEASURE_ANGLE, 45 },
    { &skewer, &top, MEASURE_LEAST_DISTANCE, 0 },
    { &ball, &top, MEASURE_CENTRE_TO_PLANE, 30 },
    { &ball, &top, MEASURE_LEAST_DISTANCE, hypot (30, 5) - 4 },
    { &ball, &post, MEASURE_CENTRE_TO_AXIS, 50 },
    { &ball, &bead, MEASURE_CENTRE_TO_CENTRE, 13 },
    { &ball, &bead, MEASURE_LEAST_DISTANCE, 0 },
    { &cone, &top, MEASURE_LEAST_DISTANCE, 23 },
    { &ring, &post, MEASURE_LEAST_DISTANCE, 6 },
    { &ring, &top, MEASURE_LEAST_DISTANCE, 18 },
  };
  g_autoptr (Assembly) assembly = bench_new ();
  g_autoptr (Model) model = support_open (assembly, style, seed);
  Placement pose = seed == 0 ? placement_identity () : support_random_pose (seed);

  for (guint i = 0; i < 2 * G_N_ELEMENTS (cases); i++)
    {
      const Named *other = cases[i / 2].b;
      const FaceRef faces[] = { find_face (model, &pose, cases[i / 2].a),
                                find_face (model, &pose, other == NULL ? cases[i / 2].a : other) };
      g_autoptr (GArray) found = other == NULL ? measure_face (model, faces[0])
                                               : measure_faces (model, faces[i % 2], faces[1 - i % 2], NULL);

      g_test_message ("case %u, seed %u", i / 2, seed);
      assert_measures (found, cases[i / 2].kind, cases[i / 2].value,
                       cases[i / 2].kind == MEASURE_AREA ? 1e-4 * cases[i / 2].value : precision);
    }
}

static void
test_plain (void)
{
  check_bench (EXPORT_PLAIN, 0, 1e-6);
}

static void
test_any_pose (void)
{
  static const guint styles[] = { EXPORT_POSED, EXPORT_SPLIT | EXPORT_SHUFFLED, EXPORT_INCH, EXPORT_NURBS };

  for (guint i = 0; i < G_N_ELEMENTS (styles); i++)
    check_bench (styles[i], i + 1, 1e-5);
}

static void
test_freeform (void)
{
  static const Corner outline[] = { { -10, 0 }, { 0, -6 }, { 10, 0 }, { 0, 6 } };
  g_autoptr (Assembly) assembly = assembly_new ("cam");
  Placement pose = placement_identity ();

  assembly_add (assembly, "cam", solid_spline_plate (outline, 4, 13, 20), 0);
  assembly_add (assembly, "plate", solid_box (vec3 (-50, -30, 0), vec3 (50, 30, 10)), 0);

  g_autoptr (Model) model = support_open (assembly, EXPORT_PLAIN, 0);
  FaceRef wall = find_face (model, &pose, &(Named){ "cam", CARRIER_FREEFORM });
  FaceRef floor = find_face (model, &pose, &(Named){ "plate", CARRIER_PLANE, { 0, 0, 10 } });
  g_autoptr (GArray) found = measure_faces (model, wall, floor, NULL);
  g_assert_cmpuint (found->len, ==, 1);
  assert_measures (found, MEASURE_LEAST_DISTANCE, 3, 1e-6);

  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_cancellable_cancel (cancellable);
  g_autoptr (GArray) cancelled = measure_faces (model, wall, floor, cancellable);
  g_assert_cmpuint (cancelled->len, ==, 0);
}

static Vec3
random_point (GRand *random)
{
  return vec3 (g_rand_double (random), g_rand_double (random), g_rand_double (random));
}

/* The two points lie on their triangles, and no other point of one is nearer to the other. */
static void
test_triangles (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (7);

  for (int i = 0; i < 300; i++)
    {
      const Vec3 a[] = { random_point (random), random_point (random), random_point (random) };
      const Vec3 b[] = { random_point (random), random_point (random), random_point (random) };
      Vec3 ends[2];
      double distance = triangles_nearest_points (a, b, ends);

      g_assert_cmpfloat (vec3_distance (ends[0], triangle_nearest_point (a, ends[0])), <, 1e-9);
      g_assert_cmpfloat (vec3_distance (ends[1], triangle_nearest_point (b, ends[1])), <, 1e-9);
      for (int k = 0; k < 200; k++)
        {
          Vec3 point = triangle_nearest_point (a, random_point (random));
          g_assert_cmpfloat (vec3_distance (point, triangle_nearest_point (b, point)), >=, distance - 1e-9);
        }
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/measure/triangles", test_triangles);
  g_test_add_func ("/measure/plain", test_plain);
  g_test_add_func ("/measure/any-pose", test_any_pose);
  g_test_add_func ("/measure/freeform", test_freeform);
  return g_test_run ();
}
