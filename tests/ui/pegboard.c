#include "tests/ui/pegboard.h"

Assembly *
pegboard_new (guint rows, guint columns)
{
  static const Vec3 holes[] = { { 10, 10, 0 }, { 30, 10, 0 }, { 10, 30, 0 }, { 30, 30, 0 } };
  guint count = rows * columns;
  g_autofree Placement *tiles = g_new (Placement, count);
  g_autofree Placement *pins = g_new (Placement, 4 * (size_t) count);
  Assembly *assembly = assembly_new ("pegboard");
  Solid *tile = solid_box (vec3 (0, 0, 0), vec3 (40, 40, 10));

  for (guint k = 0; k < 4; k++)
    tile = solid_cut (tile, solid_cylinder (holes[k], vec3_add (holes[k], vec3 (0, 0, 10)), 6));
  for (guint i = 0; i < count; i++)
    {
      guint row = i / columns;

      tiles[i] = placement_translation (vec3 (40.0 * (i % columns), 40.0 * row, 0));
      for (guint k = 0; k < 4; k++)
        pins[4 * i + k] = placement_from_axes (vec3_add (tiles[i].origin, holes[k]), vec3 (0, 0, 1),
                                               vec3 (cos (4 * i + k), sin (4 * i + k), 0));
    }
  assembly_add_instances (assembly, "tile", tile, 0x909090, tiles, count);
  assembly_add_instances (assembly, "pin", solid_cylinder (vec3 (0, 0, 0), vec3 (0, 0, 14), 6), 0xd02020,
                          pins, 4 * count);
  return assembly;
}
