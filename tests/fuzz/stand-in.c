#include "tests/fuzz/stand-in.h"

#include "core/kernel/scene/layout.h"
#include "core/kernel/scene/load.h"

static BuiltShape *
new_triangle (void)
{
  static const Vec3 points[] = { { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 0 } };
  static const Vertex vertices[] = { { { 0, 0, 0 }, { 0, 0, 1 } },
                                     { { 1, 0, 0 }, { 0, 0, 1 } },
                                     { { 0, 1, 0 }, { 0, 0, 1 } } };
  static const Face face = { .area = 0.5, .loops = { 0, 1 }, .vertices = { 0, 3 }, .triangles = { 0, 1 } };
  static const Edge edge = { { 0, NO_INDEX }, { 0, 4 } };
  static const TrimLoop loop = { { 0, 1 } };
  static const uint32_t loop_edge = 0;
  static const Triangle triangle = { { 0, 1, 2 } };
  static const Segment segment = { { 0, 1 } };
  BuiltShape *built = built_shape_new (&(Shape){ &face, &edge, &loop, &loop_edge, points, vertices, &triangle,
                                                 &segment, 1, 1, 1, 1, 4, 3, 1, 1 });

  built->closed = true;
  return built;
}

GBytes *
read_with_stand_ins (const uint8_t *data, size_t size)
{
  /* In a folder that does not exist, so that no reference leads to a real file. */
  g_autoptr (Scene) scene = scene_new ("/nonexistent/fuzz.step", &(OpenOptions){ 0 }, NULL);
  g_autoptr (GError) error = NULL;

  if (size == 0 || !scene_load (scene, g_byte_array_append (g_byte_array_new (), data, (guint) size), &error))
    return NULL;
  for (guint i = 0; i < scene->bodies->len; i++)
    g_ptr_array_add (((Body *) scene->bodies->pdata[i])->shapes, new_triangle ());

  g_autoptr (Layout) layout = layout_new (scene, &error);
  if (layout == NULL)
    return NULL;
  layout_find_duplicates (layout, scene);
  return layout_to_blob (layout, scene);
}
