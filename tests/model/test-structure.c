/* The assembly tree, placements, units, names, colours, and the warnings about them. */
#include "core/base/error.h"
#include "tests/model/sketch.h"
#include "tests/support/support.h"

static void
assert_brick (const Model *model, const char *part, double volume)
{
  const Shape *shape = model_shape (model, support_part (model, part));

  g_assert_cmpfloat_with_epsilon (shape->volume, volume, 1e-6 * volume);
  g_assert_cmpuint (shape->n_faces, ==, 6);
  g_assert_cmpuint (shape->n_edges, ==, 12);
  for (uint32_t i = 0; i < shape->n_edges; i++)
    g_assert_cmpint (shape->edges[i].convexity, ==, EDGE_CONVEX);
  for (uint32_t i = 0; i < shape->n_faces; i++)
    g_assert_cmpfloat (carrier_distance (&shape->faces[i].carrier, shape->centroid), <, 0);
}

static void
test_tree (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  SketchProduct top = sketch_assembly (sketch, "top");
  SketchProduct pair = sketch_assembly (sketch, "pair");
  SketchProduct brick = sketch_part (sketch, "brick");
  guint turned = sketch_placement (sketch, vec3 (0, 50, 0), vec3 (0, 0, 1), vec3 (0, 1, 0));

  sketch_shift (sketch, pair, brick, 0);
  sketch_shift (sketch, pair, brick, 10);
  sketch_shift (sketch, top, pair, 100);
  sketch_place (sketch, top, pair, "", turned, true);

  g_autoptr (Model) model = sketch_open (sketch);
  g_autoptr (GError) error = NULL;
  g_assert_cmpuint (model->n_warnings, ==, 0);
  g_assert_cmpuint (model->n_shapes, ==, 1);
  g_assert_cmpuint (model->n_nodes, ==, 7);
  g_assert_cmpstr (model->nodes[0].name, ==, "top");
  g_assert_cmpstr (model->nodes[4].name, ==, "pair");
  g_assert_cmpuint (model->nodes[4].parts.first, ==, 2);
  assert_centroid (model, "brick:2", vec3 (110.5, 1, 1.5));
  assert_centroid (model, "brick:4", vec3 (-1, 60.5, 1.5));
  g_assert_cmpuint (model_find_part (model, "brick", &error), ==, NO_INDEX);
  g_assert_nonnull (strstr (error->message, "brick:1, brick:2"));
}

static void
test_mixed_units (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  SketchProduct top = sketch_product (sketch, "top", sketch->inches, (guint[]){ 0 });

  sketch_shift (sketch, top, sketch_part (sketch, "metric"), 10);
  sketch_shift (
      sketch, top,
      sketch_product (sketch, "imperial", sketch->inches, (guint[]){ sketch_brick (sketch, ""), 0 }), 0);

  g_autoptr (Model) model = sketch_open (sketch);
  assert_centroid (model, "metric", vec3 (254.5, 1, 1.5));
  assert_centroid (model, "imperial", vec3 (12.7, 25.4, 38.1));
}

static void
test_mirror_and_scale (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  SketchProduct top = sketch_assembly (sketch, "top");
  SketchProduct mirrored = sketch_assembly (sketch, "mirrored");
  SketchProduct brick = sketch_part (sketch, "brick");

  sketch_place (sketch, mirrored, brick, "", sketch_operator (sketch, -1, 1), false);
  sketch_shift (sketch, top, mirrored, 0);
  sketch_place (sketch, top, brick, "", sketch_operator (sketch, 1, 2), false);
  sketch_place (sketch, top, mirrored, "", sketch_operator (sketch, -1, 1), false);

  g_autoptr (Model) model = sketch_open (sketch);
  assert_centroid (model, "brick:1", vec3 (10.5, -1, 1.5));
  assert_centroid (model, "brick:2", vec3 (11, 2, 3));
  assert_centroid (model, "brick:3", vec3 (20.5, 1, 1.5));
  assert_brick (model, "brick:1", 6);
  assert_brick (model, "brick:2", 48);
}

static void
test_mapped_items (void)
{
  for (int with_usage = 0; with_usage < 2; with_usage++)
    {
      g_autoptr (Sketch) sketch = sketch_new ();
      SketchProduct brick = sketch_part (sketch, "brick");
      guint map = sketch_add (sketch, "REPRESENTATION_MAP(#%u,#%u)", sketch->origin, brick.representation);
      guint item = sketch_add (sketch, "MAPPED_ITEM('',#%u,#%u)", map, sketch_operator (sketch, -1, 1));
      SketchProduct top = sketch_product (sketch, "top", sketch->millimetres, (guint[]){ item, 0 });

      if (with_usage)
        sketch_add (sketch, "NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#%u,#%u,$)", top.definition,
                    brick.definition);

      g_autoptr (Model) model = sketch_open (sketch);
      g_assert_cmpuint (model->n_parts, ==, 1);
      g_assert_cmpuint (model->n_warnings, ==, 0);
      assert_centroid (model, "brick", vec3 (10.5, -1, 1.5));
    }
}

static void
test_names (void)
{
  static const char *const ids[] = {
    "lever:1", "cam:1", "4711:1", "weldment:1", "gusset:1", "top:1", "top:2"
  };
  g_autoptr (Sketch) sketch = sketch_new ();
  SketchProduct top = sketch_assembly (sketch, "top");
  guint bodies[3] = { sketch_brick (sketch, "Body1") };

  bodies[1] = sketch_brick (sketch, "gusset");
  sketch_place (sketch, top, sketch_part (sketch, "SOLID"), "lever", sketch->origin, false);
  sketch_shift (
      sketch, top,
      sketch_product (sketch, "", sketch->millimetres, (guint[]){ sketch_brick (sketch, "cam"), 0 }), 10);
  sketch_place (sketch, top, sketch_part (sketch, "4711"), "NAUO3", sketch->origin, false);
  sketch_shift (sketch, top, sketch_product (sketch, "weldment", sketch->millimetres, bodies), 20);
  sketch_shift (sketch, top, sketch_part (sketch, "NONE"), 30);
  sketch_shift (sketch, top, sketch_part (sketch, "UNIDENTIFIED_PRODUCT"), 40);

  g_autoptr (Model) model = sketch_open (sketch);
  g_assert_cmpuint (model->n_parts, ==, G_N_ELEMENTS (ids));
  for (guint i = 0; i < G_N_ELEMENTS (ids); i++)
    g_assert_cmpstr (model->parts[i].id, ==, ids[i]);
}

static void
test_colours (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  SketchProduct top = sketch_assembly (sketch, "top");
  guint face = 0;
  guint solid = sketch_add (sketch, "FACETED_BREP('',#%u)",
                            sketch_shell (sketch, vec3 (0, 0, 0), vec3 (1, 1, 1), BOX_SOUND, &face));
  SketchProduct cube = sketch_product (sketch, "cube", sketch->millimetres, (guint[]){ solid, 0 });
  guint style = sketch_add (sketch, "STYLED_ITEM('',(#%u),#%u)", sketch_colour (sketch, 0.5, 0, 0), solid);

  sketch_add (sketch, "OVER_RIDING_STYLED_ITEM('',(#%u),#%u,#%u)", sketch_colour (sketch, 0, 1, 0), face,
              style);
  sketch_shift (sketch, top, cube, 0);

  guint relationship = sketch_shift (sketch, top, cube, 10) - 1;
  sketch_add (sketch, "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#%u),#%u,#%u,(#%u))",
              sketch_colour (sketch, 0, 0, 1), solid, style, relationship);
  sketch_shift (sketch, top, sketch_part (sketch, "plain"), 20);

  g_autoptr (Model) model = sketch_open (sketch);
  g_assert_cmpfloat (model->parts[0].colour.red, ==, 0.5);
  g_assert_cmpfloat (model->parts[1].colour.blue, ==, 1);
  g_assert_cmpfloat (model->parts[2].colour.alpha, ==, 0);
  g_assert_cmpfloat (model_shape (model, 0)->faces[0].colour.green, ==, 1);
  g_assert_cmpfloat (model_shape (model, 0)->faces[1].colour.alpha, ==, 0);
}

static SketchProduct
add_surface (Sketch *sketch, const char *name, BoxFault fault, guint beside)
{
  guint shell = sketch_shell (sketch, vec3 (0, 0, 0), vec3 (1, 2, 3), fault, NULL);

  return sketch_product (
      sketch, name, sketch->millimetres,
      (guint[]){ sketch_add (sketch, "SHELL_BASED_SURFACE_MODEL('',(#%u))", shell), beside, 0 });
}

static void
test_shells_face_outward (void)
{
  for (BoxFault fault = BOX_SOUND; fault < BOX_WITHOUT_LID; fault++)
    {
      g_autoptr (Sketch) sketch = sketch_new ();
      add_surface (sketch, "casing", fault, 0);

      g_autoptr (Model) model = sketch_open (sketch);
      g_assert_cmpuint (model->n_warnings, ==, 0);
      assert_brick (model, "casing", 6);
    }
}

static void
test_void_either_way_round (void)
{
  for (BoxFault fault = BOX_SOUND; fault <= BOX_INSIDE_OUT; fault++)
    {
      g_autoptr (Sketch) sketch = sketch_new ();
      guint outer = sketch_shell (sketch, vec3 (0, 0, 0), vec3 (4, 4, 4), BOX_SOUND, NULL);
      guint inner = sketch_add (sketch, "ORIENTED_CLOSED_SHELL('',*,#%u,.F.)",
                                sketch_shell (sketch, vec3 (1, 1, 1), vec3 (2, 2, 2), fault, NULL));

      sketch_product (sketch, "hollow", sketch->millimetres,
                      (guint[]){ sketch_add (sketch, "BREP_WITH_VOIDS('',#%u,(#%u))", outer, inner), 0 });

      g_autoptr (Model) model = sketch_open (sketch);
      g_assert_cmpfloat_with_epsilon (model->shapes[0].volume, 63, 1e-9);
      for (const Edge *edge = model->shapes[0].edges; edge < model->shapes[0].edges + 24; edge++)
        g_assert_cmpint (edge->convexity, ==, edge->faces[0] < 6 ? EDGE_CONVEX : EDGE_CONCAVE);
    }
}

static void
test_open_shells_close_together (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  guint tray = sketch_shell (sketch, vec3 (0, 0, 0), vec3 (1, 2, 1), BOX_WITHOUT_LID, NULL);
  guint cover = sketch_shell (sketch, vec3 (0, 0, 3), vec3 (1, 2, 1.001), BOX_WITHOUT_LID, NULL);

  sketch_product (
      sketch, "box", sketch->millimetres,
      (guint[]){ sketch_add (sketch, "SHELL_BASED_SURFACE_MODEL('',(#%u,#%u))", tray, cover), 0 });

  g_autoptr (Model) model = sketch_open (sketch);
  g_assert_cmpuint (model->n_warnings, ==, 0);
  assert_brick (model, "box", 6);
}

static SketchProduct
add_mesh (Sketch *sketch)
{
  return sketch_product (sketch, "scan", sketch->millimetres,
                         (guint[]){ sketch_add (sketch, "TESSELLATED_SOLID('',(),$)"), 0 });
}

static void
test_nothing_is_dropped_silently (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  SketchProduct top = sketch_assembly (sketch, "top");
  SketchProduct twin = sketch_part (sketch, "twin");

  sketch_shift (sketch, top, twin, 0);
  sketch_place (sketch, top, twin, "",
                sketch_placement (sketch, vec3 (1, 2, 0), vec3 (0, 0, 1), vec3 (-1, 0, 0)), false);
  sketch_shift (sketch, top, sketch_assembly (sketch, "ghost"), 10);
  sketch_shift (sketch, top, add_mesh (sketch), 20);
  sketch_shift (sketch, top, add_surface (sketch, "tray", BOX_WITHOUT_LID, 0), 30);
  sketch_shift (sketch, top, add_surface (sketch, "mould", BOX_WITHOUT_LID, sketch_brick (sketch, "")), 40);
  sketch_add (sketch, "NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#%u,#%u,$)", top.definition,
              sketch_part (sketch, "adrift").definition);
  sketch_brick (sketch, "orphan");

  g_autoptr (Model) model = sketch_open (sketch);
  g_assert_cmpuint (model->n_parts, ==, 5);
  assert_warned (model, "twin:2", "same place as “twin:1”");
  assert_warned (model, "ghost", "is empty");
  assert_warned (model, "scan", "only triangles");
  assert_warned (model, "tray", "not closed");
  assert_warned (model, "mould", "loose surfaces that bound no solid (faces: 5, area: 20 mm²)");
  assert_warned (model, "adrift", "no placement");
  assert_warned (model, "sketch.step", "belong to no component");
}

static void
test_solid_with_a_hole (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  sketch_shell (sketch, vec3 (0, 0, 0), vec3 (1, 2, 3), BOX_WITHOUT_LID, NULL);
  sketch_product (sketch, "tray", sketch->millimetres,
                  (guint[]){ sketch_add (sketch, "FACETED_BREP('',#%u)", sketch->n_entities), 0 });
  g_string_replace (sketch->data, "OPEN_SHELL", "CLOSED_SHELL", 0);

  g_autofree char *path = sketch_write (sketch, "tray.step");
  g_autoptr (Model) model = model_open (path, NULL, NULL, NULL, NULL);
  assert_warned (model, "tray", "do not close");
}

static void
test_only_triangles (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  add_mesh (sketch);

  g_autofree char *path = sketch_write (sketch, "scan.step");
  assert_refused (path, TENON_ERROR_READ, "export it again");
}

static void
test_no_products (void)
{
  g_autoptr (Sketch) sketch = sketch_new ();
  sketch_add (sketch, "FACETED_BREP_SHAPE_REPRESENTATION('',(#%u),#%u)", sketch_brick (sketch, "NONE"),
              sketch->millimetres);

  g_autoptr (Model) model = sketch_open (sketch);
  assert_brick (model, "sketch:1", 6);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/structure/tree", test_tree);
  g_test_add_func ("/structure/mixed-units", test_mixed_units);
  g_test_add_func ("/structure/mirror-and-scale", test_mirror_and_scale);
  g_test_add_func ("/structure/mapped-items", test_mapped_items);
  g_test_add_func ("/structure/names", test_names);
  g_test_add_func ("/structure/colours", test_colours);
  g_test_add_func ("/structure/shells-face-outward", test_shells_face_outward);
  g_test_add_func ("/structure/void-either-way-round", test_void_either_way_round);
  g_test_add_func ("/structure/open-shells-close-together", test_open_shells_close_together);
  g_test_add_func ("/structure/nothing-is-dropped-silently", test_nothing_is_dropped_silently);
  g_test_add_func ("/structure/solid-with-a-hole", test_solid_with_a_hole);
  g_test_add_func ("/structure/only-triangles", test_only_triangles);
  g_test_add_func ("/structure/no-products", test_no_products);
  return g_test_run ();
}
