#include "tests/support/machines.h"

#include "tests/support/shapes.h"

static Solid *
rod_at (Vec3 at, double diameter, double bottom, double top)
{
  return shifted (rod (diameter, bottom, top), at.x, at.y, 0);
}

static Solid *
bar (Vec3 from, Vec3 to, double bottom, double top)
{
  const Corner outline[] = {
    { 0, -6 }, { vec3_distance (from, to), -6, G_PI }, { vec3_distance (from, to), 6 }, { 0, 6, G_PI }
  };
  return solid_move (solid_plate (outline, 4, bottom, top),
                     placement_from_axes (from, vec3 (0, 0, 1), vec3_sub (to, from)));
}

/* With a hole at `from`, and a pin that stands on it at `to`. */
static Solid *
pinned_bar (Vec3 from, Vec3 to, double bottom)
{
  return solid_fuse (solid_cut (bar (from, to, bottom, bottom + 4), rod_at (from, 6, -20, 20)),
                     rod_at (to, 6, bottom + 4, bottom + 8));
}

Assembly *
machine_four_bar (const double lengths[4], Vec3 pivots[4])
{
  Assembly *assembly = assembly_new ("four-bar");
  Vec3 a = { 0, 0, 0 }, d = { lengths[0], 0, 0 }, b = { lengths[1] / 2, lengths[1] * sqrt (3) / 2, 0 };
  double diagonal = vec3_distance (b, d),
         along = (diagonal * diagonal + lengths[2] * lengths[2] - lengths[3] * lengths[3]) / (2 * diagonal);
  Placement frame = placement_from_axes (b, vec3 (0, 0, 1), vec3_sub (d, b));
  Vec3 c = placement_point (&frame, vec3 (along, sqrt (lengths[2] * lengths[2] - along * along), 0));
  Solid *ground = solid_fuse (bar (a, d, -8, 0), rod_at (a, 6, 0, 4));
  Solid *coupler = solid_cut (solid_cut (bar (b, c, 4, 8), rod_at (b, 6, 0, 20)), rod_at (c, 6, 0, 20));

  assembly_add (assembly, "ground", solid_fuse (ground, rod_at (d, 6, 0, 4)), 0);
  assembly_add (assembly, "crank", pinned_bar (a, b, 0), 0);
  assembly_add (assembly, "coupler", coupler, 0);
  assembly_add (assembly, "rocker", pinned_bar (d, c, 0), 0);
  for (int i = 0; pivots != NULL && i < 4; i++)
    pivots[i] = (Vec3[]){ a, b, c, d }[i];
  return assembly;
}

static Solid *
knuckle (double side, double bottom, double top)
{
  return solid_cut (solid_fuse (rod (8, bottom, top), shifted (block (6, 2, bottom, top), 3 * side, 3, 0)),
                    rod (4, bottom, top));
}

Assembly *
machine_hinge (void)
{
  Assembly *assembly = assembly_new ("hinge");
  Solid *left = solid_fuse (shifted (block (30, 2, 0, 30), -20, 3, 0), knuckle (-1, 0, 10));

  assembly_add (assembly, "left", solid_fuse (left, knuckle (-1, 20, 30)), 0);
  assembly_add (assembly, "right", solid_fuse (shifted (block (20, 2, 0, 30), 15, 3, 0), knuckle (1, 10, 20)),
                0);
  assembly_add (assembly, "pin", rod (4, 0, 30), 0);
  return assembly;
}

char *
machine_write_slide (const char *name, double slot_length, double hole, guint style, guint32 seed)
{
  const Corner slot[] = { { -slot_length / 2, -4 },
                          { slot_length / 2, -4, G_PI },
                          { slot_length / 2, 4 },
                          { -slot_length / 2, 4, G_PI } };
  g_autoptr (Assembly) assembly = assembly_new ("slide and base");
  Solid *slide = solid_cut (block (90, 30, 0, 8), solid_plate (slot, 4, 0, 8));
  Solid *base = solid_fuse (block (140, 60, -6, 0), rod (8, 0, 12));
  char *path = support_path (name);

  if (hole > 0)
    {
      slide = solid_cut (slide, rod_at (vec3 (33, 0, 0), hole, 0, 8));
      base = solid_fuse (base, rod_at (vec3 (33, 0, 0), 6, 0, 12));
    }
  assembly_add (assembly, "slide", slide, 0);
  assembly_add (assembly, "base", base, 0);
  assembly_write (assembly, path, seed != 0 ? support_random_pose (seed) : placement_identity (), style,
                  seed);
  return path;
}
