/* What is left out of a model, and the warning that says how much. */
#include "tests/model/sketch.h"
#include "tests/support/support.h"

typedef enum
{
  HIDE_BY_STYLE,
  HIDE_BY_LAYER,
  HIDE_BY_REPRESENTATION,
  HIDE_BY_FACES,
  N_WAYS_TO_HIDE
} WayToHide;

static guint
add_style (Sketch *sketch, guint item)
{
  return sketch_add (sketch, "STYLED_ITEM('',(#%u),#%u)", sketch_colour (sketch, 1, 0, 0), item);
}

static void
hide (Sketch *sketch, guint entity)
{
  sketch_add (sketch, "INVISIBILITY((#%u))", entity);
}

static SketchProduct
add_hidden_stock (Sketch *sketch, WayToHide way)
{
  const guint entities_per_face = 3;
  guint first_face = 0;
  guint solid = sketch_add (sketch, "FACETED_BREP('',#%u)",
                            sketch_shell (sketch, vec3 (0, 0, 0), vec3 (9, 9, 9), BOX_SOUND, &first_face));
  SketchProduct stock = sketch_product (sketch, "stock", sketch->millimetres, (guint[]){ solid, 0 });

  if (way == HIDE_BY_STYLE)
    hide (sketch, add_style (sketch, solid));
  else if (way == HIDE_BY_LAYER)
    hide (sketch, sketch_add (sketch, "PRESENTATION_LAYER_ASSIGNMENT('scrap','',(#%u))", solid));
  else if (way == HIDE_BY_REPRESENTATION)
    hide (sketch, stock.representation);
  else
    for (guint i = 0; i < 6; i++)
      hide (sketch, add_style (sketch, first_face + entities_per_face * i));
  return stock;
}

static void
test_hidden_part (void)
{
  for (WayToHide way = 0; way < N_WAYS_TO_HIDE; way++)
    {
      g_autoptr (Sketch) sketch = sketch_new ();
      SketchProduct top = sketch_assembly (sketch, "top");
      SketchProduct stock = add_hidden_stock (sketch, way);

      sketch_shift (sketch, top, sketch_part (sketch, "pin"), 0);
      sketch_shift (sketch, top, stock, 10);
      sketch_shift (sketch, top, stock, 30);

      g_autofree char *path = sketch_write (sketch, "job.step");
      g_autoptr (Model) shown = open_path (path, NULL);
      g_assert_cmpuint (shown->n_parts, ==, 1);
      g_assert_cmpuint (shown->n_warnings, ==, 1);
      assert_warned (shown, "job.step", "hidden bodies (2), which are left out: stock.");

      g_autoptr (Model) all = open_path (path, &(OpenOptions){ .include_hidden = true });
      g_assert_cmpuint (all->n_parts, ==, 3);
      g_assert_cmpuint (all->n_warnings, ==, 0);
    }
}

static void
test_hidden_instance (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  SketchProduct top = sketch_assembly (sketch, "top");
  guint solid = sketch_brick (sketch, "");
  SketchProduct pin = sketch_product (sketch, "pin", sketch->millimetres, (guint[]){ solid, 0 });
  guint relationship = sketch_shift (sketch, top, pin, 0) - 1;

  sketch_shift (sketch, top, pin, 10);
  hide (sketch, sketch_add (sketch, "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(),#%u,#%u,(#%u))", solid,
                            add_style (sketch, solid), relationship));

  g_autoptr (Model) model = sketch_open (sketch);
  g_assert_cmpuint (model->n_parts, ==, 1);
  assert_centroid (model, "pin", vec3 (10.5, 1, 1.5));
  assert_warned (model, "sketch.step", "hidden bodies (1), which are left out: pin.");
}

static void
test_hidden_in_one_view_only (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  guint cover = sketch_brick (sketch, "cover");
  guint view = sketch_add (sketch, "DRAUGHTING_MODEL('inside',(),#%u)", sketch->millimetres);

  sketch_product (sketch, "box", sketch->millimetres, (guint[]){ cover, 0 });
  sketch_add (sketch, "(CONTEXT_DEPENDENT_INVISIBILITY(#%u)INVISIBILITY((#%u)))", view,
              add_style (sketch, cover));

  g_autoptr (Model) model = sketch_open (sketch);
  g_assert_cmpuint (model->n_warnings, ==, 0);
}

static void
test_all_hidden (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  add_hidden_stock (sketch, HIDE_BY_STYLE);

  g_autoptr (Model) model = sketch_open (sketch);
  g_assert_cmpuint (model->n_parts, ==, 1);
  assert_warned (model, "sketch.step", "all of its bodies");
}

static Model *
open_brick_with (Sketch *sketch, guint item)
{
  sketch_product (sketch, "grip", sketch->millimetres, (guint[]){ sketch_brick (sketch, ""), item, 0 });
  return sketch_open (sketch);
}

/* Both use the same list of points. The first four are corners of the brick, and the rest lie inside it. */
static void
test_mesh_beside_a_solid (void)
{
  for (guint is_picture = 0; is_picture < 2; is_picture++)
    {
      g_autoptr (Sketch) sketch = sketch_new ();
      guint points = sketch_add (sketch, "COORDINATES_LIST('',7,((0.,0.,0.),(1.,0.,0.),(0.,2.,0.),(0.,0.,3.),"
                                         "(.5,1.,1.),(.5,1.,2.),(.5,.5,1.)))");
      guint face = sketch_add (sketch, "TRIANGULATED_FACE('',#%u,3,(),$,(%s),((1,2,3)))", points,
                               is_picture ? "2,3,4" : "5,6,7");
      g_autoptr (Model) model =
          open_brick_with (sketch, sketch_add (sketch, "TESSELLATED_SOLID('',(#%u),$)", face));

      g_assert_cmpuint (model->n_warnings, ==, !is_picture);
      if (!is_picture)
        assert_warned (model, "grip", "only triangles (1)");
    }
}

static void
test_solids_without_faces (void)
{
  static const char *const recipes[] = { "CSG_SOLID('',$)", "BLOCK('',$,1.,1.,1.)",
                                         "EXTRUDED_AREA_SOLID('',$,$,5.)" };

  for (guint i = 0; i < G_N_ELEMENTS (recipes); i++)
    {
      g_autoptr (Sketch) sketch = sketch_new ();
      g_autoptr (Model) model = open_brick_with (sketch, sketch_add (sketch, "%s", recipes[i]));

      assert_warned (model, "grip", "CSG or swept solids (1)");
    }
}

static void
test_surface_in_no_shell (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  guint datum = sketch_add (sketch, "PLANE('',#%u)", sketch->origin);
  guint sheet = sketch_add (sketch, "RECTANGULAR_TRIMMED_SURFACE('',#%u,0.,1.,0.,1.,.T.,.T.)", datum);
  g_autoptr (Model) model =
      open_brick_with (sketch, sketch_add (sketch, "GEOMETRIC_SET('',(#%u,#%u))", datum, sheet));

  assert_warned (model, "grip", "in no shell (1)");
}

static void
test_large_open_body_is_kept (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  guint housing = sketch_shell (sketch, vec3 (0, 0, 0), vec3 (50, 50, 50), BOX_WITHOUT_LID, NULL);
  g_autoptr (Model) model = open_brick_with (sketch, housing);

  g_assert_cmpuint (model->n_parts, ==, 2);
  g_assert_cmpuint (model_shape (model, 1)->n_faces, ==, 5);
  assert_warned (model, "grip", "not closed");
}

static void
test_file_of_another_format (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  SketchProduct top = sketch_assembly (sketch, "top");

  sketch_shift (sketch, top, sketch_part (sketch, "pin"), 0);
  sketch_shift (sketch, top, sketch_external (sketch, "motor", "motor.jt"), 10);

  g_autoptr (Model) model = sketch_open (sketch);
  g_assert_cmpuint (model->n_warnings, ==, 1);
  assert_warned (model, "“motor”", "“motor.jt”, which is not a STEP");
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/omissions/hidden-part", test_hidden_part);
  g_test_add_func ("/omissions/hidden-instance", test_hidden_instance);
  g_test_add_func ("/omissions/hidden-in-one-view-only", test_hidden_in_one_view_only);
  g_test_add_func ("/omissions/all-hidden", test_all_hidden);
  g_test_add_func ("/omissions/mesh-beside-a-solid", test_mesh_beside_a_solid);
  g_test_add_func ("/omissions/solids-without-faces", test_solids_without_faces);
  g_test_add_func ("/omissions/surface-in-no-shell", test_surface_in_no_shell);
  g_test_add_func ("/omissions/large-open-body-is-kept", test_large_open_body_is_kept);
  g_test_add_func ("/omissions/file-of-another-format", test_file_of_another_format);
  return g_test_run ();
}
