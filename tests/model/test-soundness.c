/* Turned solids, written face by face: rare geometry reads rightly, and a solid at odds with itself is told
 * of. */
#include "tests/model/sketch.h"
#include "tests/support/support.h"

#define HEIGHT 20.0

static guint
frame_at (Sketch *sketch, double z)
{
  return sketch_placement (sketch, vec3 (0, 0, z), vec3 (0, 0, 1), vec3 (1, 0, 0));
}

static guint
add_vertex (Sketch *sketch, Vec3 point)
{
  return sketch_add (sketch, "VERTEX_POINT('',#%u)", sketch_point (sketch, point));
}

static guint
add_circle (Sketch *sketch, double radius, double z)
{
  return sketch_add (sketch, "CIRCLE('',#%u,%f)", frame_at (sketch, z), radius);
}

static guint
add_rim (Sketch *sketch, guint curve, Vec3 start)
{
  guint vertex = add_vertex (sketch, start);

  return sketch_add (sketch, "EDGE_CURVE('',#%u,#%u,#%u,.T.)", vertex, vertex, curve);
}

static guint
add_bound (Sketch *sketch, guint edge, bool forward)
{
  guint oriented = sketch_add (sketch, "ORIENTED_EDGE('',*,*,#%u,.%c.)", edge, forward ? 'T' : 'F');

  return sketch_add (sketch, "FACE_BOUND('',#%u,.T.)", sketch_add (sketch, "EDGE_LOOP('',(#%u))", oriented));
}

static guint
add_lid (Sketch *sketch, guint rim, double z)
{
  guint bound = add_bound (sketch, rim, z > 0);

  return sketch_add (sketch, "ADVANCED_FACE('',(#%u),#%u,.%c.)", bound,
                     sketch_add (sketch, "PLANE('',#%u)", frame_at (sketch, z)), z > 0 ? 'T' : 'F');
}

static guint
add_wall (Sketch *sketch, guint lower_bound, guint upper_bound, guint surface)
{
  return sketch_add (sketch, "ADVANCED_FACE('',(#%u,#%u),#%u,.T.)", lower_bound, upper_bound, surface);
}

/* A solid about the z axis, from 0 to HEIGHT. */
static Model *
open_between (Sketch *sketch, guint surface, guint lower_rim, guint upper_rim)
{
  guint lower_bound = add_bound (sketch, lower_rim, true);
  guint wall = add_wall (sketch, lower_bound, add_bound (sketch, upper_rim, false), surface);
  guint floor = add_lid (sketch, lower_rim, 0);
  guint shell =
      sketch_add (sketch, "CLOSED_SHELL('',(#%u,#%u,#%u))", wall, floor, add_lid (sketch, upper_rim, HEIGHT));

  sketch_product (sketch, "pin", sketch->millimetres,
                  (guint[]){ sketch_add (sketch, "MANIFOLD_SOLID_BREP('',#%u)", shell), 0 });

  g_autofree char *path = sketch_write (sketch, "pin.step");
  return model_open (path, NULL, NULL, NULL, NULL);
}

static Model *
open_turned (Sketch *sketch, guint surface, double lower_radius, double upper_radius)
{
  guint lower_rim = add_rim (sketch, add_circle (sketch, lower_radius, 0), vec3 (lower_radius, 0, 0));
  guint upper_rim =
      add_rim (sketch, add_circle (sketch, upper_radius, HEIGHT), vec3 (upper_radius, 0, HEIGHT));

  return open_between (sketch, surface, lower_rim, upper_rim);
}

static guint
add_cylinder (Sketch *sketch, double radius)
{
  return sketch_add (sketch, "CYLINDRICAL_SURFACE('',#%u,%f)", sketch->origin, radius);
}

static void
assert_sound (const Model *model, double volume)
{
  g_assert_cmpstr (model->warnings[0], ==, NULL);
  g_assert_cmpfloat_with_epsilon (model->shapes[0].volume, volume, 1e-3 * volume);
}

/* The sketch states no unit of angle, so it should be radians. */
static void
test_cone_in_either_unit (void)
{
  static const double angles[] = { 1, G_PI / 180 };
  double upper = 5 + HEIGHT * tan (radians (1));

  for (guint i = 0; i < G_N_ELEMENTS (angles); i++)
    {
      g_autoptr (Sketch) sketch = sketch_new ();
      guint cone = sketch_add (sketch, "CONICAL_SURFACE('',#%u,5.,%.9f)", sketch->origin, angles[i]);
      g_autoptr (Model) model = open_turned (sketch, cone, 5, upper);

      assert_sound (model, G_PI * HEIGHT / 3 * (25 + 5 * upper + upper * upper));
    }
}

/* The profile is the outer arc of a circle of radius 12.5 about (5, 0, 10), which runs from top to bottom. */
static void
test_arc_trimmed_backwards (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  guint frame = sketch_placement (sketch, vec3 (5, 0, 10), vec3 (0, 1, 0), vec3 (1, 0, 0));
  guint circle = sketch_add (sketch, "CIRCLE('',#%u,12.5)", frame);
  guint bottom = sketch_point (sketch, vec3 (12.5, 0, 0));
  guint arc = sketch_add (sketch, "TRIMMED_CURVE('',#%u,(#%u),(#%u),.F.,.CARTESIAN.)", circle, bottom,
                          sketch_point (sketch, vec3 (12.5, 0, HEIGHT)));
  guint axis = sketch_add (sketch, "AXIS1_PLACEMENT('',#%u,$)", sketch_point (sketch, vec3 (0, 0, 0)));
  g_autoptr (Model) model =
      open_turned (sketch, sketch_add (sketch, "SURFACE_OF_REVOLUTION('',#%u,#%u)", arc, axis), 12.5, 12.5);

  /* The integral of (5 + sqrt (12.5² - z²))², for z from -10 to 10. */
  double under_arc = 10 * 7.5 + 12.5 * 12.5 * asin (0.8);
  assert_sound (model, G_PI * (HEIGHT * (25 + 12.5 * 12.5) - 2000.0 / 3 + 10 * under_arc));
}

/* Each is half the size and 10 mm aside, until its operator has acted. */
static void
test_replicas_of_geometry (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  guint motion = sketch_operator (sketch, 1, 2);
  guint aside = sketch_placement (sketch, vec3 (-5, 0, 0), vec3 (0, 0, 1), vec3 (1, 0, 0));
  guint surface = sketch_add (sketch, "SURFACE_REPLICA('',#%u,#%u)",
                              sketch_add (sketch, "CYLINDRICAL_SURFACE('',#%u,2.5)", aside), motion);
  guint curve = sketch_add (sketch, "CURVE_REPLICA('',#%u,#%u)",
                            sketch_add (sketch, "CIRCLE('',#%u,2.5)", aside), motion);
  guint lower_rim = add_rim (sketch, curve, vec3 (5, 0, 0));
  g_autoptr (Model) model = open_between (
      sketch, surface, lower_rim, add_rim (sketch, add_circle (sketch, 5, HEIGHT), vec3 (5, 0, HEIGHT)));

  assert_sound (model, G_PI * 25 * HEIGHT);
}

static void
test_edges_off_their_face (void)
{
  g_autoptr (Sketch) wrong = sketch_new ();
  g_autoptr (Model) model = open_turned (wrong, add_cylinder (wrong, 7), 5, 5);
  assert_warned (model, "pin", "off their faces, by up to 2 mm, so its volume may be wrong");

  g_autoptr (Sketch) sloppy = sketch_new ();
  g_autoptr (Model) tolerated = open_turned (sloppy, add_cylinder (sloppy, 5.002), 5, 5);
  assert_sound (tolerated, G_PI * 25 * HEIGHT);
}

static void
test_vertex_off_its_faces (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  guint lower_rim = add_rim (sketch, add_circle (sketch, 5, 0), vec3 (5, 0, -3));
  guint upper_rim = add_rim (sketch, add_circle (sketch, 5, HEIGHT), vec3 (5, 0, HEIGHT));
  g_autoptr (Model) model = open_between (sketch, add_cylinder (sketch, 5), lower_rim, upper_rim);

  assert_warned (model, "pin", "by up to 3 mm");
}

/* It closes, and every vertex is on its faces, but they all lie in one plane. */
static void
test_volume_against_the_mesh (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  guint rim = add_rim (sketch, add_circle (sketch, 5, HEIGHT), vec3 (5, 0, HEIGHT));
  guint top = add_lid (sketch, rim, HEIGHT);
  guint shell = sketch_add (sketch, "CLOSED_SHELL('',(#%u,#%u))", top,
                            sketch_add (sketch, "ORIENTED_FACE('',*,#%u,.F.)", top));

  sketch_product (sketch, "foil", sketch->millimetres,
                  (guint[]){ sketch_add (sketch, "MANIFOLD_SOLID_BREP('',#%u)", shell), 0 });

  g_autofree char *path = sketch_write (sketch, "foil.step");
  g_autoptr (Model) model = model_open (path, NULL, NULL, NULL, NULL);
  assert_warned (model, "foil", "enclose 0 mm³ and its mesh 0 mm³, so its volume may be wrong");
}

/* Each arc of the upper rim runs the long way round, so every piece of the circle lies there many times. */
static void
test_tangled_face_is_no_hang (void)
{
  const guint n_arcs = 24;
  g_autoptr (Sketch) sketch = sketch_new ();
  g_autoptr (GString) arcs = g_string_new (NULL);
  guint circle = add_circle (sketch, 12, HEIGHT);
  guint first = add_vertex (sketch, vec3 (12, 0, HEIGHT));

  for (guint i = 1, from = first; i <= n_arcs; i++)
    {
      double angle = 2 * G_PI * i / n_arcs;
      guint to = i < n_arcs ? add_vertex (sketch, vec3 (12 * cos (angle), 12 * sin (angle), HEIGHT)) : first;
      guint edge = sketch_add (sketch, "EDGE_CURVE('',#%u,#%u,#%u,.F.)", from, to, circle);

      g_string_append_printf (arcs, "%s#%u", i > 1 ? "," : "",
                              sketch_add (sketch, "ORIENTED_EDGE('',*,*,#%u,.T.)", edge));
      from = to;
    }

  guint upper =
      sketch_add (sketch, "FACE_BOUND('',#%u,.T.)", sketch_add (sketch, "EDGE_LOOP('',(%s))", arcs->str));
  guint lower = add_bound (sketch, add_rim (sketch, add_circle (sketch, 12, 0), vec3 (12, 0, 0)), true);
  guint shell =
      sketch_add (sketch, "OPEN_SHELL('',(#%u))", add_wall (sketch, upper, lower, add_cylinder (sketch, 12)));
  sketch_product (sketch, "sleeve", sketch->millimetres, (guint[]){ shell, 0 });
  sketch_part (sketch, "sound");

  g_autofree char *path = sketch_write (sketch, "sleeve.step");
  g_autoptr (Model) model = model_open (path, NULL, NULL, NULL, NULL);
  assert_centroid (model, "sound", vec3 (0.5, 1, 1.5));
  assert_warned (model, "sleeve", "");
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/soundness/cone-in-either-unit", test_cone_in_either_unit);
  g_test_add_func ("/soundness/arc-trimmed-backwards", test_arc_trimmed_backwards);
  g_test_add_func ("/soundness/replicas-of-geometry", test_replicas_of_geometry);
  g_test_add_func ("/soundness/edges-off-their-face", test_edges_off_their_face);
  g_test_add_func ("/soundness/vertex-off-its-faces", test_vertex_off_its_faces);
  g_test_add_func ("/soundness/volume-against-the-mesh", test_volume_against_the_mesh);
  g_test_add_func ("/soundness/tangled-face-is-no-hang", test_tangled_face_is_no_hang);
  return g_test_run ();
}
