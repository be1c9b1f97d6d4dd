/* The rarer ways in which STEP links, places and measures its representations. */
#include "tests/model/sketch.h"
#include "tests/support/support.h"

static guint
frame_at (Sketch *sketch, double x)
{
  return sketch_placement (sketch, vec3 (x, 0, 0), vec3 (0, 0, 1), vec3 (1, 0, 0));
}

static guint
relate (Sketch *sketch, SketchProduct first, SketchProduct second, guint first_frame, guint second_frame)
{
  return sketch_add (
      sketch,
      "(REPRESENTATION_RELATIONSHIP('','',#%u,#%u)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#%u)"
      "SHAPE_REPRESENTATION_RELATIONSHIP())",
      first.representation, second.representation,
      sketch_add (sketch, "ITEM_DEFINED_TRANSFORMATION('','',#%u,#%u)", first_frame, second_frame));
}

static void
attach (Sketch *sketch, guint relationship, guint usage)
{
  sketch_add (sketch, "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#%u,#%u)", relationship,
              sketch_add (sketch, "PRODUCT_DEFINITION_SHAPE('','',#%u)", usage));
}

static guint
use (Sketch *sketch, guint assembly, guint component)
{
  return sketch_add (sketch, "NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#%u,#%u,$)", assembly, component);
}

/* Asserts that the bricks lie at these x, and that there is no warning. */
static void
assert_bricks_at (const Sketch *sketch, const double *xs, guint count)
{
  g_autoptr (Model) model = sketch_open (sketch);

  g_assert_cmpuint (model->n_warnings, ==, 0);
  g_assert_cmpuint (model->n_parts, ==, count);
  for (guint i = 0; i < count; i++)
    assert_centroid (model, model->parts[i].id, vec3 (xs[i] + 0.5, 1, 1.5));
}

/* The frame at the origin belongs to both representations, so only the other one shows the order. */
static void
test_frames_in_either_order (void)
{
  for (guint in_component = 0; in_component < 2; in_component++)
    for (guint swapped = 0; swapped < 2; swapped++)
      {
        g_autoptr (Sketch) sketch = sketch_new ();
        guint frame = frame_at (sketch, in_component ? -20 : 20);
        SketchProduct top =
            sketch_product (sketch, "top", sketch->millimetres, (guint[]){ in_component ? 0 : frame, 0 });
        SketchProduct pin =
            sketch_product (sketch, "pin", sketch->millimetres,
                            (guint[]){ sketch_brick (sketch, ""), in_component ? frame : 0, 0 });
        guint own = in_component ? frame : sketch->origin;
        guint target = in_component ? sketch->origin : frame;
        guint relationship =
            swapped ? relate (sketch, pin, top, target, own) : relate (sketch, pin, top, own, target);

        attach (sketch, relationship, use (sketch, top.definition, pin.definition));
        assert_bricks_at (sketch, (double[]){ 20 }, 1);
      }
}

static void
test_relationship_that_no_usage_names (void)
{
  for (guint with_usage = 0; with_usage < 2; with_usage++)
    {
      g_autoptr (Sketch) sketch = sketch_new ();
      SketchProduct top = sketch_assembly (sketch, "top");
      SketchProduct pin = sketch_part (sketch, "pin");

      if (with_usage)
        {
          use (sketch, top.definition, pin.definition);
          relate (sketch, top, pin, frame_at (sketch, 20), sketch->origin);
        }
      else
        relate (sketch, pin, top, sketch->origin, frame_at (sketch, 20));
      assert_bricks_at (sketch, (double[]){ 20 }, 1);
    }
}

static void
test_quantity_and_occurrence (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  SketchProduct top = sketch_assembly (sketch, "top");
  SketchProduct pin = sketch_part (sketch, "pin");
  guint pair = sketch_add (sketch, "QUANTIFIED_ASSEMBLY_COMPONENT_USAGE('','','',#%u,#%u,$,$)",
                           top.definition, pin.definition);
  guint third = use (sketch, top.definition,
                     sketch_add (sketch, "PRODUCT_DEFINITION_OCCURRENCE('','',$,#%u,$)", pin.definition));

  attach (sketch, relate (sketch, pin, top, sketch->origin, frame_at (sketch, 10)), pair);
  attach (sketch, relate (sketch, pin, top, sketch->origin, frame_at (sketch, 20)), pair);
  attach (sketch, relate (sketch, pin, top, sketch->origin, frame_at (sketch, 30)), third);
  assert_bricks_at (sketch, (double[]){ 10, 20, 30 }, 3);
}

static void
test_drawing_is_no_shape (void)
{
  static const char *const views[] = {
    "DRAUGHTING_MODEL('',(#%u),#%u)",
    "(DRAUGHTING_MODEL()REPRESENTATION('',(#%u),#%u)SHAPE_REPRESENTATION())",
    "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(#%u),#%u)",
  };

  for (guint i = 0; i < G_N_ELEMENTS (views); i++)
    {
      g_autoptr (Sketch) sketch = sketch_new ();
      SketchProduct pin = sketch_part (sketch, "pin");
      guint map = sketch_add (sketch, "REPRESENTATION_MAP(#%u,#%u)", sketch->origin, pin.representation);
      guint view =
          sketch_add (sketch, views[i], sketch_add (sketch, "MAPPED_ITEM('',#%u,#%u)", map, sketch->origin),
                      sketch->millimetres);

      sketch_add (sketch, "REPRESENTATION_RELATIONSHIP('','',#%u,#%u)", view, pin.representation);
      assert_bricks_at (sketch, (double[]){ 0 }, 1);
    }
}

static void
test_solid_of_another_product (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  SketchProduct top = sketch_assembly (sketch, "top");
  SketchProduct steel = sketch_part (sketch, "steel pin");
  SketchProduct brass = sketch_assembly (sketch, "brass pin");

  sketch_add (sketch, "SHAPE_REPRESENTATION_RELATIONSHIP('','',#%u,#%u)", brass.representation,
              steel.representation);
  sketch_shift (sketch, top, steel, 0);
  sketch_shift (sketch, top, brass, 10);
  assert_bricks_at (sketch, (double[]){ 0, 10 }, 2);
}

static void
test_replicas (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  guint solid = sketch_brick (sketch, "");
  guint mirrored = sketch_add (sketch, "SOLID_REPLICA('',#%u,#%u)", solid, sketch_operator (sketch, -1, 1));
  guint doubled = sketch_add (sketch, "SOLID_REPLICA('',#%u,#%u)", mirrored, sketch_operator (sketch, 1, 2));
  guint compound =
      sketch_add (sketch, "COMPOUND_REPRESENTATION_ITEM('',SET_REPRESENTATION_ITEM((#%u)))", doubled);

  sketch_product (sketch, "jaw", sketch->millimetres, (guint[]){ solid, mirrored, compound, 0 });

  g_autoptr (Model) model = sketch_open (sketch);
  g_assert_cmpuint (model->n_warnings, ==, 0);
  assert_centroid (model, "jaw:1", vec3 (0.5, 1, 1.5));
  assert_centroid (model, "jaw:2", vec3 (10.5, -1, 1.5));
  assert_centroid (model, "jaw:3", vec3 (31, -2, 3));
}

static void
test_doubtful_units (void)
{
  static const struct
  {
    const char *unit, *warning;
    double millimetres;
  } cases[] = {
    { "(CONTEXT_DEPENDENT_UNIT('INCH')LENGTH_UNIT()NAMED_UNIT(*))", "“INCH”, that the file does not define",
      25.4 },
    { "(CONTEXT_DEPENDENT_UNIT('cubit')LENGTH_UNIT()NAMED_UNIT(*))", "read as 1 mm", 1 },
    { "(CONVERSION_BASED_UNIT('foot',$)LENGTH_UNIT()NAMED_UNIT(*))", "read as 305 mm", 304.8 },
    { "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))", "states no unit of length", 1 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Sketch) sketch = sketch_new ();
      guint context =
          sketch_add (sketch, "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#%u)))",
                      sketch_add (sketch, "%s", cases[i].unit));

      sketch_product (sketch, "pin", context, (guint[]){ sketch_brick (sketch, ""), 0 });

      g_autoptr (Model) model = sketch_open (sketch);
      assert_centroid (model, "pin", vec3_scale (vec3 (0.5, 1, 1.5), cases[i].millimetres));
      assert_warned (model, "pin", cases[i].warning);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/relations/frames-in-either-order", test_frames_in_either_order);
  g_test_add_func ("/relations/relationship-that-no-usage-names", test_relationship_that_no_usage_names);
  g_test_add_func ("/relations/quantity-and-occurrence", test_quantity_and_occurrence);
  g_test_add_func ("/relations/drawing-is-no-shape", test_drawing_is_no_shape);
  g_test_add_func ("/relations/solid-of-another-product", test_solid_of_another_product);
  g_test_add_func ("/relations/replicas", test_replicas);
  g_test_add_func ("/relations/doubtful-units", test_doubtful_units);
  return g_test_run ();
}
