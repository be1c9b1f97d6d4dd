#include "core/collision/clash.h"
#include "tests/support/lineup.h"
#include "tests/support/shapes.h"

static const struct
{
  const char *name;
  ClashKind kind;
  double depth; /* 0 for no clash */
} expected[] = {
  { "fitted" },
  { "resting" },
  { "nested" },
  { "thread", CLASH_INTERFERENCE, 0.75 },
  { "tapping", CLASH_INTERFERENCE, 2 },
  { "sunk", CLASH_OVERLAP, 0.5 },
  { "undrilled", CLASH_OVERLAP, 2 },
  { "buried", CLASH_OVERLAP, 8 },
};

static Contacts *
open_scene (guint32 seed)
{
  g_auto (Lineup) lineup = lineup_new (seed);

  lineup_add (&lineup, "fitted", rod (50, -9, 9), tube (58, 50, -4, 4), NULL);
  lineup_add (&lineup, "resting", block (10, 10, -0.05, 5), block (40, 40, -5, 0), NULL);
  lineup_add (&lineup, "nested", tube (16, 12, -9, 9), tube (20, 16, -9, 9), NULL);
  lineup_add (&lineup, "thread", rod (10, -9, 9), drilled (8.5, -4, 4), NULL);
  lineup_add (&lineup, "tapping", rod (10, -9, 9), drilled (6, -4, 4), NULL);
  lineup_add (&lineup, "sunk", solid_fuse (rod (10, -9, 4), rod (16, 3.5, 9)), drilled (10, -4, 4), NULL);
  lineup_add (&lineup, "undrilled", shifted (rod (10, -30, 20), 9, 3, 0), block (60, 60, -2, 2), NULL);
  lineup_add (&lineup, "buried", block (4, 4, -2, 2), block (20, 20, -10, 10), NULL);
  return lineup_contacts (&lineup, seed == 0 ? EXPORT_PLAIN : EXPORT_SPLIT | EXPORT_POSED, 0.1);
}

static const Clash *
clash_of (const Contacts *contacts, const GArray *clashes, const char *name)
{
  uint32_t part = lineup_part (contacts, name, 0);

  for (const Clash *clash = (const Clash *) clashes->data;
       clash < (const Clash *) clashes->data + clashes->len; clash++)
    if (clash->parts[0] == part || clash->parts[1] == part)
      return clash;
  return NULL;
}

static void
test_kinds (void)
{
  for (guint32 seed = 0; seed < 3; seed++)
    {
      g_autoptr (Contacts) contacts = open_scene (seed);
      g_autoptr (Collider) collider = collider_new (contacts);
      g_autoptr (GArray) clashes = collider_find_clashes (collider, NULL, NULL);

      g_assert_cmpuint (clashes->len, ==, 5);
      for (guint i = 0; i < G_N_ELEMENTS (expected); i++)
        {
          const Clash *clash = clash_of (contacts, clashes, expected[i].name);

          g_assert_true ((clash != NULL) == (expected[i].depth > 0));
          if (clash == NULL)
            continue;
          g_assert_cmpint (clash->kind, ==, expected[i].kind);
          g_assert_cmpfloat_with_epsilon (clash->depth, expected[i].depth, 0.3 * expected[i].depth);
        }
    }
}

static void
test_ploughing (void)
{
  g_autoptr (Contacts) contacts = open_scene (0);
  g_autoptr (Collider) collider = collider_new (contacts);
  g_autoptr (GArray) clashes = collider_find_clashes (collider, NULL, NULL);
  const Clash *sunk = clash_of (contacts, clashes, "sunk"), *rod = clash_of (contacts, clashes, "undrilled");

  g_assert_false (clash_resists (sunk, lineup_part (contacts, "sunk", 0), vec3 (0, 0, 1)));
  g_assert_true (clash_resists (sunk, lineup_part (contacts, "sunk", 0), vec3 (0, 0, -1)));
  g_assert_true (clash_resists (sunk, lineup_part (contacts, "sunk", 1), vec3 (0, 0, 1)));
  g_assert_true (clash_resists (rod, lineup_part (contacts, "undrilled", 0), vec3 (1, 0, 0)));
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/clash/kinds", test_kinds);
  g_test_add_func ("/clash/ploughing", test_ploughing);
  return g_test_run ();
}
