/* A mark finds its own part in another export, and never another part. */
#include "core/sidecar/mark-elements.h"
#include "tests/support/shapes.h"
#include "tests/support/vault.h"

#include <string.h>

#define PITCH 30
#define N_HOLES 9
#define ALL_HOLES 0x1ff
#define HOLE(index) (1U << (index))

/* A square plate with three rows of three holes: every pin but the middle one has symmetrical neighbours. */
typedef struct
{
  guint pins;     /* a bit for each hole that has one */
  bool has_key;   /* a block off the plate's axes, which ends the symmetry */
  bool flattened; /* every part is a shape of its own, in the world's frame */
  bool renamed, numbered;
  double extra_thickness;
  guint style;
  guint32 seed;
  Vec3 shift; /* without a seed */
} Board;

static Placement
pose_of (const Board *board)
{
  return board->seed != 0 ? support_random_pose (board->seed) : placement_translation (board->shift);
}

static Vec3
hole_at (guint hole)
{
  guint row = hole / 3, column = hole % 3;

  return vec3 (PITCH * (column - 1.0), PITCH * (row - 1.0), 0);
}

static Model *
open_assembly (const Assembly *assembly, Placement pose, guint style, guint32 seed)
{
  g_autofree char *path = support_path ("model.step");

  assembly_write (assembly, path, pose, style, seed);
  return model_open (path, NULL, NULL, NULL, NULL);
}

static Model *
open_board (const Board *board)
{
  g_autoptr (Assembly) assembly = assembly_new ("board");
  Placement inner = board->flattened ? pose_of (board) : placement_identity ();
  Solid *plate = block (100, 100, 0, 10 + board->extra_thickness);
  Placement places[N_HOLES];
  guint count = 0;

  for (guint i = 0; i < N_HOLES; i++)
    {
      plate = solid_cut (plate, solid_move (rod (6, -1, 20), placement_translation (hole_at (i))));
      if (board->pins & HOLE (i))
        places[count++] = placement_translation (hole_at (i));
    }
  assembly_add (assembly, board->renamed ? "Platte" : "plate", solid_move (plate, inner), 0);
  if (board->has_key)
    assembly_add (assembly, "key", solid_move (shifted (block (8, 5, -4, 0), 41, 17, 0), inner), 0);
  if (!board->flattened && !board->numbered)
    assembly_add_instances (assembly, board->renamed ? "Stift" : "pin", rod (6, 0, 20), 0, places, count);
  else
    for (guint i = 0; i < count; i++)
      {
        g_autofree char *name = board->numbered ? g_strdup_printf ("pin_%u", i + 1) : g_strdup ("pin");

        assembly_add (assembly, name, solid_move (solid_move (rod (6, 0, 20), places[i]), inner), 0);
      }
  return open_assembly (assembly, board->flattened ? placement_identity () : pose_of (board), board->style,
                        board->seed + 1);
}

static uint32_t
part_at (const Model *model, Placement pose, Vec3 centroid)
{
  for (uint32_t i = 0; i < model->n_parts; i++)
    if (vec3_distance (model_centroid (model, i), placement_point (&pose, centroid)) < 0.1)
      return i;
  return NO_INDEX;
}

static uint32_t
pin_in (const Model *model, const Board *board, guint hole)
{
  return part_at (model, pose_of (board), vec3_add (hole_at (hole), vec3 (0, 0, 10)));
}

/* By way of its element, as in a .tenon file. */
static PartMark
stored_mark (const Model *model, uint32_t part)
{
  g_autoptr (PartsList) list = parts_list_new (model);
  g_auto (PartMark) mark = part_mark_of (list, part);
  xmlNode *root = xmlNewNode (NULL, BAD_CAST "tenon");
  XmlFault fault = { NULL, 0 };
  PartMark stored = part_mark_read (part_mark_write (root, &mark), &fault);

  g_assert_null (fault.cause);
  xmlFreeNode (root);
  return stored;
}

static uint32_t
find (const PartMark *mark, const Model *model)
{
  g_autoptr (PartsList) list = parts_list_new (model);

  return part_mark_find (mark, list);
}

/* Each pin of `before` is found in its own hole, or not at all if that is empty. With `may_wait`, a pin that
 * is there need not be found. */
static void
assert_follows (Board before, Board after, bool may_wait)
{
  g_autoptr (Model) first = open_board (&before);
  g_autoptr (Model) second = open_board (&after);

  for (guint hole = 0; hole < N_HOLES; hole++)
    {
      if (!(before.pins & HOLE (hole)))
        continue;

      g_auto (PartMark) mark = stored_mark (first, pin_in (first, &before, hole));
      uint32_t found = find (&mark, second);

      g_test_message ("hole %u", hole);
      g_assert_cmpint (pin_in (second, &after, hole) != NO_INDEX, ==, (after.pins & HOLE (hole)) != 0);
      if (!may_wait || found != NO_INDEX)
        g_assert_cmpuint (found, ==, pin_in (second, &after, hole));
    }
}

/* Pins come and go at random, while the board is turned, shuffled and renamed. */
static void
test_random_revisions (void)
{
  for (guint32 seed = 1; seed <= 6; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      Board before = { g_rand_int_range (random, 0, ALL_HOLES) | HOLE (0) | HOLE (4), .seed = seed };
      Board after = { g_rand_int_range (random, 0, ALL_HOLES) | HOLE (4), .renamed = seed % 2 == 0,
                      .style = EXPORT_SHUFFLED | (seed % 3 == 0 ? EXPORT_INCH | EXPORT_SPLIT : 0),
                      .seed = 100 + seed };

      assert_follows (before, after, false);
    }
}

/* The same pattern half a turn round, with as many pins and the same ids. */
static void
test_deleted_and_added (void)
{
  const Board before = { ALL_HOLES & ~HOLE (8) };
  const guint revised = ALL_HOLES & ~HOLE (0);

  assert_follows (before, (Board){ revised }, false);
  assert_follows (before, (Board){ revised, .seed = 3 }, false);
  assert_follows (before, (Board){ revised, .style = EXPORT_POSED }, false);
  assert_follows (before, (Board){ revised, .flattened = true }, false);
}

/* Each pin then lies where its neighbour lay. */
static void
test_shifted_by_a_pitch (void)
{
  const Vec3 shift = { PITCH, 0, 0 };

  assert_follows ((Board){ ALL_HOLES }, (Board){ ALL_HOLES, .shift = shift }, false);
  assert_follows ((Board){ ALL_HOLES }, (Board){ ALL_HOLES, .flattened = true, .shift = shift }, false);
  assert_follows ((Board){ ALL_HOLES }, (Board){ ALL_HOLES & ~HOLE (1), .flattened = true, .shift = shift },
                  true);
}

static void
test_frames_are_lost (void)
{
  const Board keyed = { ALL_HOLES, .has_key = true };

  for (guint32 seed = 1; seed <= 2; seed++)
    {
      assert_follows (
          keyed, (Board){ ALL_HOLES, true, .style = EXPORT_POSED | EXPORT_SHUFFLED, .seed = seed }, false);
      assert_follows (
          keyed, (Board){ ALL_HOLES, true, .flattened = true, .style = EXPORT_NURBS, .seed = seed }, false);
      assert_follows ((Board){ ALL_HOLES },
                      (Board){ ALL_HOLES & ~HOLE (seed), .style = EXPORT_POSED, .seed = seed }, true);
    }
}

static void
test_numbered_names (void)
{
  assert_follows ((Board){ HOLE (0) | HOLE (2), .numbered = true }, (Board){ HOLE (2), .numbered = true },
                  false);
}

static void
test_edited_landmark (void)
{
  assert_follows ((Board){ ALL_HOLES }, (Board){ ALL_HOLES & ~HOLE (2), .extra_thickness = 2, .seed = 4 },
                  false);
}

/* With no other part to go by, in a row that is the same from both ends. */
static void
test_one_design (void)
{
  g_autoptr (Assembly) assembly = assembly_new ("row");
  Placement places[4];

  for (guint i = 0; i < G_N_ELEMENTS (places); i++)
    places[i] = placement_translation (vec3 (PITCH * i, 0, 0));
  assembly_add_instances (assembly, "brick", block (PITCH, 10, -5, 5), 0, places, G_N_ELEMENTS (places));

  g_autoptr (Model) first = support_open (assembly, EXPORT_PLAIN, 0);
  g_autoptr (Model) turned = support_open (assembly, EXPORT_SHUFFLED, 3);
  for (guint i = 0; i < G_N_ELEMENTS (places); i++)
    {
      g_auto (PartMark) mark = stored_mark (first, part_at (first, placement_identity (), places[i].origin));

      g_assert_cmpuint (find (&mark, turned), ==,
                        part_at (turned, support_random_pose (3), places[i].origin));
    }
}

/* A strip with a pin in a hole near one end. */
static Model *
open_strip (double x)
{
  g_autoptr (Assembly) assembly = assembly_new ("strip");

  assembly_add (assembly, "strip", solid_cut (block (200, 20, 0, 5), shifted (rod (6, -1, 6), x, 0, 0)), 0);
  assembly_add (assembly, "pin", shifted (rod (6, 0, 5), x, 0, 0), 0);
  return open_assembly (assembly, placement_identity (), EXPORT_PLAIN, 0);
}

/* The pin at the other end is as far from the strip's centroid, which the hole has moved by 1.3 mm. */
static void
test_bare_marks (void)
{
  g_autoptr (Model) first = open_strip (-90);
  g_autoptr (Model) revised = open_strip (90);
  const uint32_t parts[] = { 0, 1 };
  PartMark marks[2];

  for (uint32_t i = 0; i < 2; i++)
    marks[i] = (PartMark){ g_strdup (first->parts[i].id),
                           design_mark_bare (first->parts[i].name, model_shape (first, i)->volume),
                           model_centroid (first, i) };
  g_assert_true (part_marks_hold (marks, parts, 2, first));
  g_assert_false (part_marks_hold (marks, parts, 2, revised));
  for (uint32_t i = 0; i < 2; i++)
    part_mark_clear (&marks[i]);
}

/* Two screws ride on a slide. */
static Model *
open_slide (double travel, guint n_screws)
{
  g_autoptr (Assembly) assembly = assembly_new ("slideway");
  const Placement slide = placement_translation (vec3 (travel, 0, 0));
  const Placement screws[] = { placement_translation (vec3 (travel + 10, 0, 0)),
                               placement_translation (vec3 (travel - 10, 0, 0)) };

  assembly_add (assembly, "rail", block (200, 30, -10, 0), 0);
  assembly_add_instances (assembly, "slide", block (40, 30, 0, 10), 0, &slide, 1);
  assembly_add_instances (assembly, "screw", rod (4, 10, 20), 0, screws, n_screws);
  return open_assembly (assembly, placement_identity (), EXPORT_PLAIN, 0);
}

static void
test_moved_link (void)
{
  g_autoptr (Model) first = open_slide (0, 2);
  g_auto (PartMark) mark = stored_mark (first, part_at (first, placement_identity (), vec3 (-10, 0, 15)));
  g_autoptr (Model) moved = open_slide (50, 2);

  g_assert_cmpuint (find (&mark, moved), ==, part_at (moved, placement_identity (), vec3 (40, 0, 15)));

  /* It is deleted, and the slide has brought the other to its place on the rail. */
  g_autoptr (Model) less = open_slide (-20, 1);
  g_assert_cmpuint (find (&mark, less), ==, NO_INDEX);
}

/* Rods of one diameter in a row, from a list such as "a=10 b=12". */
static Model *
open_rods (const char *rods)
{
  g_autoptr (Assembly) assembly = assembly_new ("rods");
  g_auto (GStrv) words = g_strsplit_set (rods, " =", -1);
  double x = 0;

  assembly_add (assembly, "base", block (300, 50, -30, -20), 0);
  for (char **word = words; *word != NULL; word += 2)
    {
      double length = g_ascii_strtod (word[1], NULL);

      assembly_add (assembly, word[0], shifted (rod (8, -length / 2, length / 2), x, 0, 0), 0);
      x += 20;
    }
  return open_assembly (assembly, placement_identity (), EXPORT_PLAIN, 0);
}

/* The mark is on the rod that is 10 long, which is the first. */
static void
test_names_and_shapes (void)
{
  static const struct
  {
    const char *before, *after;
    double found; /* its length, or 0 */
  } table[] = {
    { "a=10 a=12", "a=12", 0 },           /* a longer one of its name takes its place */
    { "a=10 a=12", "a=12 a=10", 10 },     /* they change places */
    { "a=10", "a=11", 11 },               /* edited */
    { "a=10", "a=30", 0 },                /* only the name is left */
    { "a=10", "b=11", 0 },                /* only the place is left */
    { "a=10", "b=10", 10 },               /* renamed */
    { "a=10 b=10", "c=5 b=10", 0 },       /* another name had that shape too */
    { "s1=10 s2=12", "s1=12", 0 },        /* its name passes to a rod that was there */
    { "s1=10 s2=12", "s1=12 s2=10", 10 }, /* they change names */
    { "a=10", "b=5 c=6 d=7 a=11", 0 },    /* its name is on another rod, elsewhere */
  };

  for (guint i = 0; i < G_N_ELEMENTS (table); i++)
    {
      g_autoptr (Model) before = open_rods (table[i].before);
      g_auto (PartMark) mark = stored_mark (before, part_at (before, placement_identity (), vec3 (0, 0, 0)));
      g_autoptr (Model) after = open_rods (table[i].after);
      uint32_t found = find (&mark, after);

      g_test_message ("%s, then %s", table[i].before, table[i].after);
      g_assert_cmpfloat_with_epsilon (
          found != NO_INDEX ? model_shape (after, found)->volume / (16 * M_PI) : 0, table[i].found, 0.01);
    }
}

static Measures
measure (Solid *solid, guint style, guint32 seed)
{
  g_autoptr (Assembly) assembly = assembly_new ("part");

  assembly_add (assembly, "part", solid, 0);

  g_autoptr (Model) model = support_open (assembly, style, seed);
  return measures_of_shape (model_shape (model, 0));
}

static void
test_measures (void)
{
  const guint styles[] = { EXPORT_POSED | EXPORT_SHUFFLED, EXPORT_SPLIT | EXPORT_INCH,
                           EXPORT_NURBS | EXPORT_POSED };
  Measures left = measure (vault_bracket (1, 1), EXPORT_PLAIN, 0);

  for (guint i = 0; i < G_N_ELEMENTS (styles); i++)
    {
      Measures same = measure (vault_bracket (1, 1), styles[i], i + 1);
      Measures mirrored = measure (vault_bracket (1, -1), styles[i], i + 1);
      Measures cube = measure (block (10, 10, 0, 10), styles[i], i + 1);
      Measures symmetrical =
          measure (solid_cut (vault_bracket (1, 1), shifted (rod (4, -11, 11), 40, 5, 0)), styles[i], i + 1);

      g_assert_true (measures_agree (&left, &same));
      g_assert_false (measures_agree (&left, &mirrored));
      g_assert_false (measures_resemble (&left, &mirrored));
      g_assert_cmpfloat_with_epsilon (cube.area, 600, 0.01);
      g_assert_cmpfloat_with_epsilon (cube.spread, 5, 0.001);
      g_assert_cmpfloat (symmetrical.hand, ==, 0);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/identity/random-revisions", test_random_revisions);
  g_test_add_func ("/identity/deleted-and-added", test_deleted_and_added);
  g_test_add_func ("/identity/shifted-by-a-pitch", test_shifted_by_a_pitch);
  g_test_add_func ("/identity/frames-are-lost", test_frames_are_lost);
  g_test_add_func ("/identity/numbered-names", test_numbered_names);
  g_test_add_func ("/identity/edited-landmark", test_edited_landmark);
  g_test_add_func ("/identity/one-design", test_one_design);
  g_test_add_func ("/identity/bare-marks", test_bare_marks);
  g_test_add_func ("/identity/moved-link", test_moved_link);
  g_test_add_func ("/identity/names-and-shapes", test_names_and_shapes);
  g_test_add_func ("/identity/measures", test_measures);
  return g_test_run ();
}
