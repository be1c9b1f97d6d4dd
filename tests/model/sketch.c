#include "tests/model/sketch.h"

#include "core/base/error.h"
#include "tests/model/promises.h"
#include "tests/support/support.h"

guint
sketch_add (Sketch *sketch, const char *format, ...)
{
  va_list values;

  g_string_append_printf (sketch->data, "#%u=", ++sketch->n_entities);
  va_start (values, format);
  g_string_append_vprintf (sketch->data, format, values);
  va_end (values);
  g_string_append (sketch->data, ";\n");
  return sketch->n_entities;
}

static guint
add_triple (Sketch *sketch, const char *type, Vec3 v)
{
  return sketch_add (sketch, "%s('',(%.6f,%.6f,%.6f))", type, v.x, v.y, v.z);
}

guint
sketch_point (Sketch *sketch, Vec3 point)
{
  return add_triple (sketch, "CARTESIAN_POINT", point);
}

guint
sketch_placement (Sketch *sketch, Vec3 origin, Vec3 z, Vec3 x)
{
  guint point = sketch_point (sketch, origin);

  add_triple (sketch, "DIRECTION", z);
  add_triple (sketch, "DIRECTION", x);
  return sketch_add (sketch, "AXIS2_PLACEMENT_3D('',#%u,#%u,#%u)", point, point + 1, point + 2);
}

static guint
add_context (Sketch *sketch, guint unit)
{
  return sketch_add (
      sketch,
      "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#%u))REPRESENTATION_CONTEXT('',''))",
      unit);
}

Sketch *
sketch_new (void)
{
  Sketch *sketch = g_new0 (Sketch, 1);

  sketch->data = g_string_new (NULL);
  sketch->millimetres =
      add_context (sketch, sketch_add (sketch, "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"));

  guint centimetre = sketch_add (sketch, "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.))");
  guint measure = sketch_add (sketch, "LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.54),#%u)", centimetre);
  sketch->inches = add_context (
      sketch, sketch_add (sketch, "(CONVERSION_BASED_UNIT('INCH',#%u)LENGTH_UNIT()NAMED_UNIT(*))", measure));
  sketch->origin = sketch_placement (sketch, vec3 (0, 0, 0), vec3 (0, 0, 1), vec3 (1, 0, 0));
  return sketch;
}

void
sketch_free (Sketch *sketch)
{
  g_string_free (sketch->data, TRUE);
  g_free (sketch);
}

guint
sketch_shell (Sketch *sketch, Vec3 min, Vec3 max, BoxFault fault, guint *first_face)
{
  static const guint corners[6][4] = { { 0, 2, 3, 1 }, { 0, 1, 5, 4 }, { 2, 6, 7, 3 },
                                       { 0, 4, 6, 2 }, { 1, 3, 7, 5 }, { 4, 5, 7, 6 } };
  g_autoptr (GString) faces = g_string_new (NULL);
  guint first = sketch->n_entities + 1;

  for (guint i = 0; i < 8; i++)
    sketch_point (sketch, vec3 (i & 1 ? max.x : min.x, i & 2 ? max.y : min.y, i & 4 ? max.z : min.z));
  for (guint i = 0; i < (fault == BOX_WITHOUT_LID ? 5 : 6); i++)
    {
      const guint *at = corners[i];
      bool flipped = fault == BOX_INSIDE_OUT || (fault == BOX_ONE_FACE_FLIPPED && i == 0);
      guint loop = sketch_add (sketch, "POLY_LOOP('',(#%u,#%u,#%u,#%u))", first + at[0], first + at[1],
                               first + at[2], first + at[3]);
      guint face =
          sketch_add (sketch, "FACE('',(#%u))",
                      sketch_add (sketch, "FACE_OUTER_BOUND('',#%u,.%c.)", loop, flipped ? 'F' : 'T'));

      g_string_append_printf (faces, "%s#%u", i > 0 ? "," : "", face);
      if (i == 0 && first_face != NULL)
        *first_face = face;
    }
  return sketch_add (sketch, "%s_SHELL('',(%s))", fault == BOX_WITHOUT_LID ? "OPEN" : "CLOSED", faces->str);
}

guint
sketch_brick (Sketch *sketch, const char *name)
{
  return sketch_add (sketch, "FACETED_BREP('%s',#%u)", name,
                     sketch_shell (sketch, vec3 (0, 0, 0), vec3 (1, 2, 3), BOX_SOUND, NULL));
}

SketchProduct
sketch_product (Sketch *sketch, const char *name, guint context, const guint *items)
{
  g_autoptr (GString) list = g_string_new (NULL);
  guint formation = sketch_add (sketch, "PRODUCT_DEFINITION_FORMATION('','',#%u)",
                                sketch_add (sketch, "PRODUCT('','%s','',())", name));
  SketchProduct product = { sketch_add (sketch, "PRODUCT_DEFINITION('design','',#%u,$)", formation) };
  guint shape = sketch_add (sketch, "PRODUCT_DEFINITION_SHAPE('','',#%u)", product.definition);

  for (; *items != 0; items++)
    g_string_append_printf (list, ",#%u", *items);
  product.representation =
      sketch_add (sketch, "SHAPE_REPRESENTATION('',(#%u%s),#%u)", sketch->origin, list->str, context);
  sketch_add (sketch, "SHAPE_DEFINITION_REPRESENTATION(#%u,#%u)", shape, product.representation);
  return product;
}

SketchProduct
sketch_part (Sketch *sketch, const char *name)
{
  return sketch_product (sketch, name, sketch->millimetres, (guint[]){ sketch_brick (sketch, ""), 0 });
}

SketchProduct
sketch_assembly (Sketch *sketch, const char *name)
{
  return sketch_product (sketch, name, sketch->millimetres, (guint[]){ 0 });
}

SketchProduct
sketch_external (Sketch *sketch, const char *name, const char *file)
{
  SketchProduct product = sketch_assembly (sketch, name);

  sketch_add (sketch, "APPLIED_DOCUMENT_REFERENCE(#%u,'',(#%u))",
              sketch_add (sketch, "DOCUMENT_FILE('%s','','',$,'',$)", file), product.definition);
  return product;
}

guint
sketch_place (Sketch *sketch, SketchProduct assembly, SketchProduct component, const char *name, guint target,
              bool assembly_first)
{
  guint transformation =
      sketch_add (sketch, "ITEM_DEFINED_TRANSFORMATION('','',#%u,#%u)",
                  assembly_first ? target : sketch->origin, assembly_first ? sketch->origin : target);
  guint relationship = sketch_add (
      sketch,
      "(REPRESENTATION_RELATIONSHIP('','',#%u,#%u)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#%u)"
      "SHAPE_REPRESENTATION_RELATIONSHIP())",
      (assembly_first ? assembly : component).representation,
      (assembly_first ? component : assembly).representation, transformation);
  guint usage = sketch_add (sketch, "NEXT_ASSEMBLY_USAGE_OCCURRENCE('','%s','',#%u,#%u,$)", name,
                            assembly.definition, component.definition);

  sketch_add (sketch, "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#%u,#%u)", relationship,
              sketch_add (sketch, "PRODUCT_DEFINITION_SHAPE('','',#%u)", usage));
  return usage;
}

guint
sketch_shift (Sketch *sketch, SketchProduct assembly, SketchProduct component, double x)
{
  return sketch_place (sketch, assembly, component, "",
                       sketch_placement (sketch, vec3 (x, 0, 0), vec3 (0, 0, 1), vec3 (1, 0, 0)), false);
}

guint
sketch_operator (Sketch *sketch, double y_sign, double scale)
{
  guint y = sketch_add (sketch, "DIRECTION('',(0.,%f,0.))", y_sign);

  return sketch_add (sketch, "CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,#%u,#%u,%f,$)", y,
                     sketch_point (sketch, vec3 (10, 0, 0)), scale);
}

guint
sketch_colour (Sketch *sketch, double red, double green, double blue)
{
  static const char *const wrappers[] = {
    "FILL_AREA_STYLE_COLOUR('',#%u)",  "FILL_AREA_STYLE('',(#%u))",
    "SURFACE_STYLE_FILL_AREA(#%u)",    "SURFACE_SIDE_STYLE('',(#%u))",
    "SURFACE_STYLE_USAGE(.BOTH.,#%u)", "PRESENTATION_STYLE_ASSIGNMENT((#%u))"
  };
  guint entity = sketch_add (sketch, "COLOUR_RGB('',%f,%f,%f)", red, green, blue);

  for (guint i = 0; i < G_N_ELEMENTS (wrappers); i++)
    entity = sketch_add (sketch, wrappers[i], entity);
  return entity;
}

char *
sketch_text (const Sketch *sketch)
{
  return g_strconcat ("ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n",
                      sketch->data->str, "ENDSEC;\nEND-ISO-10303-21;\n", NULL);
}

char *
write_bytes (const char *name, const void *bytes, gssize length)
{
  char *path = support_path (name);

  g_assert_true (g_file_set_contents_full (path, bytes, length, G_FILE_SET_CONTENTS_NONE, 0700, NULL));
  return path;
}

char *
sketch_write (const Sketch *sketch, const char *name)
{
  g_autofree char *text = sketch_text (sketch);

  return write_bytes (name, text, -1);
}

Model *
open_path (const char *path, const OpenOptions *options)
{
  g_autoptr (GError) error = NULL;
  Model *model = model_open (path, options, NULL, NULL, &error);

  g_assert_no_error (error);

  g_autofree char *broken = promises_broken (model);
  g_assert_cmpstr (broken, ==, "");
  return model;
}

Model *
sketch_open (const Sketch *sketch)
{
  g_autofree char *path = sketch_write (sketch, "sketch.step");

  return open_path (path, NULL);
}

void
assert_refused (const char *path, int code, const char *words)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (model_open (path, NULL, NULL, NULL, &error));
  g_assert_error (error, TENON_ERROR, code);
  if (strstr (error->message, path) == NULL || strstr (error->message, words) == NULL)
    g_error ("“%s” lacks the file or “%s”", error->message, words);
}

void
assert_warned (const Model *model, const char *subject, const char *words)
{
  for (uint32_t i = 0; i < model->n_warnings; i++)
    if (strstr (model->warnings[i], subject) != NULL && strstr (model->warnings[i], words) != NULL)
      return;
  g_error ("none of %u warnings has “%s” and “%s”", model->n_warnings, subject, words);
}

void
assert_centroid (const Model *model, const char *part, Vec3 expected)
{
  uint32_t index = support_part (model, part);
  Vec3 centroid = placement_point (&model->parts[index].placement, model_shape (model, index)->centroid);

  for (int axis = 0; axis < 3; axis++)
    g_assert_cmpfloat_with_epsilon (vec3_at (centroid, axis), vec3_at (expected, axis), 1e-3);
}
