#include "tests/opitz/specimens.h"

#define FAR 500

void
specimen_add (Assembly *assembly, const char *code, const char *what, Solid *solid)
{
  g_autofree char *name = g_strdup_printf ("%s %s", code, what);

  assembly_add (assembly, name, solid, 0);
}

Solid *
cuboid (double x0, double x1, double y0, double y1, double z0, double z1)
{
  return solid_box (vec3 (x0, y0, z0), vec3 (x1, y1, z1));
}

Solid *
drill_x (Solid *solid, double diameter, double y, double z)
{
  return solid_cut (solid, solid_cylinder (vec3 (-FAR, y, z), vec3 (FAR, y, z), diameter));
}

Solid *
drill_y (Solid *solid, double diameter, double x, double z)
{
  return solid_cut (solid, solid_cylinder (vec3 (x, -FAR, z), vec3 (x, FAR, z), diameter));
}

Solid *
drill_z (Solid *solid, double diameter, double x, double y)
{
  return solid_cut (solid, solid_cylinder (vec3 (x, y, -FAR), vec3 (x, y, FAR), diameter));
}

Solid *
cut_around (Solid *solid, Solid *tool, guint count)
{
  for (guint i = 0; i < count; i++)
    solid =
        solid_cut (solid, solid_move (solid_copy (tool), placement_rotation (vec3 (0, 0, 0), vec3 (0, 0, 1),
                                                                             2 * G_PI * i / count)));
  solid_free (tool);
  return solid;
}

static Corner
polar (double diameter, double angle)
{
  return (Corner){ diameter / 2 * cos (angle), diameter / 2 * sin (angle) };
}

Solid *
polygon_bar (guint sides, double across_corners, double bottom, double top)
{
  g_autofree Corner *outline = g_new (Corner, sides);

  for (guint i = 0; i < sides; i++)
    outline[i] = polar (across_corners, 2 * G_PI * i / sides);
  return solid_plate (outline, sides, bottom, top);
}

Solid *
toothed (guint teeth, double root, double tip, double bottom, double top, double top_scale)
{
  static const double phases[] = { 0, 0.2, 0.45, 0.65 };
  g_autofree Corner *low = g_new (Corner, 4 * teeth), *high = g_new (Corner, 4 * teeth);

  for (guint i = 0; i < 4 * teeth; i++)
    {
      guint tooth = i / 4;
      double diameter = i % 4 == 1 || i % 4 == 2 ? tip : root,
             angle = 2 * G_PI * (tooth + phases[i % 4]) / teeth;

      low[i] = polar (diameter, angle);
      high[i] = polar (top_scale * diameter, angle);
    }
  return top_scale == 1 ? solid_plate (low, 4 * teeth, bottom, top)
                        : solid_loft (low, bottom, high, top, 4 * teeth);
}

Solid *
threaded (double diameter, double pitch, double flank, double bottom)
{
  double crest = diameter / 2, root = crest - pitch / 2, rise = G_PI * tan (radians (flank));

  return solid_twisted (CORNERS ({ root, 0 }, { crest, rise }, { crest, G_PI }, { root, G_PI + rise }),
                        bottom, bottom + 3 * pitch, 6 * G_PI);
}
