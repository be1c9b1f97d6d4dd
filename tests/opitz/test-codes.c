/* What a code says beyond its digits, and what the user can change. */
#include "core/motion/choices.h"
#include "core/opitz/opitz.h"
#include "core/sidecar/sidecar.h"
#include "tests/opitz/specimens.h"
#include "tests/support/cli.h"
#include "tests/support/support.h"

static Model *
open_one (Solid *solid, guint32 seed)
{
  g_autoptr (Assembly) assembly = assembly_new ("one");

  assembly_add (assembly, "part", solid, 0);
  return support_open (assembly, EXPORT_POSED, seed);
}

static void
assert_code (const Model *model, const OpitzEntries *entries, const char *expected)
{
  g_autoptr (OpitzCode) code = opitz_code_new (&model->shapes[0], entries);
  OpitzText text = opitz_full_code (code);

  g_assert_cmpstr (text.text, ==, expected);
}

static void
test_limits (void)
{
  static const struct
  {
    double a, b, c; /* with no c: length and diameter */
    int part_class, size;
    const char *notice;
  } cases[] = {
    { 10, 20, 0, 0, 0, "L/D is 0.5, near the limit of 0.5. Across it, the class is 1." },
    { 59.6, 20, 0, 1, 0, "L/D is 2.98, near the limit of 3. Across it, the class is 2." },
    { 60, 20, 0, 2, 0, "L/D is 3, near the limit of 3. Across it, the class is 1." },
    { 50, 20.5, 0, 1, 1, NULL },
    { 120, 40, 30, 6, 3, "A/B is 3, near the limit of 3. Across it, the class is 7." },
    { 121, 40, 30, 7, 3, "A/B is 3.025, near the limit of 3. Across it, the class is 6." },
    { 100, 60, 25.2, 8, 2, "A/C is 3.968, near the limit of 4. Across it, the class is 6." },
    { 2500, 625, 625, 7, 9, NULL },
  };
  g_autoptr (Assembly) assembly = assembly_new ("limits");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    assembly_add (
        assembly, (char[]){ (char) ('a' + i), '\0' },
        cases[i].c > 0 ? block (cases[i].a, cases[i].b, 0, cases[i].c) : rod (cases[i].b, 0, cases[i].a), 0);

  g_autoptr (Model) model = support_open (assembly, EXPORT_POSED | EXPORT_INCH, 5);
  g_autoptr (OpitzCodes) codes = opitz_codes_new (model, NULL, NULL, NULL, NULL, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const OpitzCode *code =
          opitz_codes_of_part (codes, support_part (model, (char[]){ (char) ('a' + i), '\0' }));

      g_assert_cmpint (code->digits[OPITZ_CLASS].value, ==, cases[i].part_class);
      g_assert_cmpint (code->digits[OPITZ_SIZE].value, ==, cases[i].size);
      g_assert_cmpstr (code->digits[OPITZ_CLASS].notice, ==, cases[i].notice);
      g_assert_cmpfloat_with_epsilon (code->turned ? code->length : code->sides[0], cases[i].a, 1e-4);
      g_assert_cmpfloat_with_epsilon (code->turned ? code->diameter : code->sides[1], cases[i].b, 1e-4);
    }
}

/* The kinds of part that most drawings show, with their proportions drawn at random. */
static void
add_random_parts (Assembly *to, GRand *random)
{
  double d = g_rand_double_range (random, 6, 300), k = g_rand_double_range (random, 0.45, 0.8);
  double shaft = d * g_rand_double_range (random, 3.3, 12), bush = d * g_rand_double_range (random, 0.7, 2.7);
  double disc = d * g_rand_double_range (random, 0.06, 0.45),
         key = d * g_rand_double_range (random, 0.06, 0.16);
  Solid *flange = solid_fuse (tube (d, d / 5, 0, disc / 2), tube (d / 2, d / 5, disc / 2, disc));
  Solid *keyway =
      PRISM (d / 2 - key, d, { -key, d / 2, G_PI }, { key, d / 2 }, { key, 2 * d, G_PI }, { -key, 2 * d });

  specimen_add (to, "00000", "disc", rod (d, 0, disc));
  specimen_add (to, "10100", "bush", tube (d, k * d, 0, bush));
  specimen_add (to, "21000", "pin", solid_fuse (rod (d, 0, shaft * k), rod (k * d, 0, shaft)));
  specimen_add (to, "24000", "shaft", solid_fuse (rod (d, shaft / 5, shaft * k), rod (k * d, 0, shaft)));
  specimen_add (to, "14100", "sleeve",
                drill_z (solid_fuse (rod (d, bush / 5, bush * k), rod (k * d, 0, bush)), d / 4, 0, 0));
  specimen_add (to, "10400", "housing",
                solid_cut (rod (d, 0, bush),
                           solid_fuse (solid_fuse (rod (k * d, 0, bush / 5), rod (k * d, k * bush, bush)),
                                       rod (d / 4, 0, bush))));
  specimen_add (
      to, "01102", "flange",
      cut_around (flange, shifted (rod (key * 0.7, -d, d), 0.38 * d, 0, 0), g_rand_int_range (random, 3, 9)));
  specimen_add (to, "20030", "keyed shaft", solid_cut (rod (d, 0, shaft), keyway));
  specimen_add (to, "20030", "open keyway",
                solid_cut (rod (d, 0, shaft), cuboid (-key, key, d / 2 - key, d, -1, k * shaft)));
  specimen_add (to, "60000", "plate", block (d, k * d, 0, disc / 2));
  specimen_add (to, "70000", "bar", block (d, k * d, 0, shaft));
  specimen_add (to, "80000", "block", block (d, k * d, 0, bush / 2));
}

static void
test_random_sizes (void)
{
  for (guint32 seed = 1; seed <= (g_test_thorough () ? 60U : 4U); seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (Assembly) assembly = assembly_new ("random");

      add_random_parts (assembly, random);

      g_autoptr (Model) model = support_open (assembly, EXPORT_POSED | seed % 8, seed);
      g_autoptr (OpitzCodes) codes = opitz_codes_new (model, NULL, NULL, NULL, NULL, NULL);

      for (uint32_t part = 0; part < model->n_parts; part++)
        {
          OpitzText text = opitz_form_code (opitz_codes_of_part (codes, part));

          if (!g_str_has_prefix (model->parts[part].name, text.text))
            g_error ("%s is %s with seed %u", model->parts[part].name, text.text, seed);
        }
    }
}

static void
test_smallest_box (void)
{
  g_autoptr (Model) model = open_one (solid_fuse (block (100, 10, 0, 4), block (10, 100, 0, 4)), 3);
  g_autoptr (OpitzCode) code = opitz_code_new (&model->shapes[0], NULL);

  /* A cross fits a smaller box along its diagonals than along its arms. */
  g_assert_cmpfloat_with_epsilon (code->sides[0], 110 / G_SQRT2, 1e-4);
  g_assert_cmpfloat_with_epsilon (code->sides[1], 110 / G_SQRT2, 1e-4);
  g_assert_cmpfloat_with_epsilon (code->sides[2], 4, 1e-4);
  assert_code (model, NULL, "62000 2--- ----");
}

static void
test_rows_and_faces (void)
{
  Solid *flatted = solid_cut (rod (20, 0, 90), cuboid (8, 20, -20, 20, 70, 100));
  g_autoptr (Model) model = open_one (solid_cut (flatted, cuboid (-3, 3, 6, 20, -1, 30)), 2);
  g_autoptr (OpitzCode) code = opitz_code_new (&model->shapes[0], NULL);
  const OpitzDigit *digit = &code->digits[OPITZ_FLATS];

  g_assert_cmpint (digit->value, ==, 3);
  g_assert_cmphex (digit->rows, ==, 1 << 1 | 1 << 3);
  g_assert_cmpuint (digit->faces[3]->len, ==, 3);
  g_assert_cmpuint (digit->faces[1]->len, ==, 1);
  g_assert_cmpfloat_with_epsilon (model->shapes[0].faces[g_array_index (digit->faces[1], uint32_t, 0)].area,
                                  12 * 20, 1e-3);
}

static void
test_tolerances (void)
{
  g_autoptr (Model) model = open_one (solid_fuse (rod (20, 0, 30), rod (19.82, 30, 59.6)), 4);
  OpitzEntries entries = opitz_entries_default ();
  g_autoptr (OpitzCode) standard = opitz_code_new (&model->shapes[0], NULL);

  assert_code (model, NULL, "11000 0--- ----");
  g_assert_cmpstr (standard->digits[OPITZ_OUTSIDE].notice, ==,
                   "A detail is near the tolerance. At 0.5%, the digit is 0.");
  entries.tolerances[OPITZ_CLASS] = 0.5;
  entries.tolerances[OPITZ_OUTSIDE] = 1;
  assert_code (model, &entries, "10000 0--- ----");

  g_autoptr (OpitzCode) changed = opitz_code_new (&model->shapes[0], &entries);

  g_assert_null (changed->digits[OPITZ_CLASS].notice);
  g_assert_null (changed->digits[OPITZ_OUTSIDE].notice);
}

static void
test_overruling (void)
{
  g_autoptr (Model) nut = open_one (drill_z (block (30, 30, 0, 12), 12, 0, 0), 6);
  OpitzEntries entries = opitz_entries_default ();

  assert_code (nut, NULL, "80100 1--- ----");
  entries.threads = OPITZ_THREAD_INSIDE;
  assert_code (nut, &entries, "80300 1--- ----");

  /* The other digits follow the tables of the class that the user chose. */
  entries.digits[OPITZ_CLASS] = 3;
  assert_code (nut, &entries, "31500 1--- ----");
  entries.digits[OPITZ_CLASS] = 9;
  entries.digits[OPITZ_FLATS] = 4;
  entries.digits[OPITZ_MATERIAL] = 7;
  g_assert_true (opitz_entries_set_secondary (&entries, "b2"));
  g_assert_false (opitz_entries_set_secondary (&entries, "12345"));
  g_assert_false (opitz_entries_set_secondary (&entries, "é"));
  assert_code (nut, &entries, "90040 17-- B2--");
  for (int part_class = 0; part_class < OPITZ_VALUES; part_class++)
    {
      entries.digits[OPITZ_CLASS] = part_class;

      g_autoptr (OpitzCode) code = opitz_code_new (&nut->shapes[0], &entries);

      g_assert_cmpint (code->digits[OPITZ_CLASS].found, ==, 8);
      g_assert_cmpint (code->turned, ==, part_class < 5);
    }
}

/* Two pins of one shape and a plate, with the kept file beside them. */
static Model *
open_kept (char **path)
{
  g_autoptr (Assembly) assembly = assembly_new ("kept");
  const Placement places[] = { placement_identity (), placement_translation (vec3 (40, 0, 0)) };
  g_autofree char *text = NULL;

  assembly_add_instances (assembly, "pin", rod (10, 0, 60), 0, places, G_N_ELEMENTS (places));
  assembly_add (assembly, "plate", block (100, 60, -8, 0), 0);

  Model *model = support_open (assembly, EXPORT_PLAIN, 0);

  *path = sidecar_path (model->path);
  g_assert_true (g_file_get_contents (g_test_get_filename (G_TEST_DIST, "opitz", "version-2.tenon", NULL),
                                      &text, NULL, NULL));
  g_assert_true (g_file_set_contents (*path, text, -1, NULL));
  return model;
}

static void
test_file (void)
{
  g_autofree char *path = NULL, *text = NULL;
  g_autoptr (Model) model = open_kept (&path);
  g_autofree OpitzEntries *kept = opitz_entries_load (model, NULL);
  uint32_t pin = support_part (model, "pin:2"), plate = support_part (model, "plate");
  g_autoptr (OpitzCodes) codes = opitz_codes_new (model, kept, NULL, NULL, NULL, NULL);
  OpitzText code = opitz_full_code (opitz_codes_of_part (codes, pin));
  OpitzEntries entries = opitz_entries_default ();

  g_assert_cmpstr (code.text, ==, "22003 0210 A1-7");
  g_assert_cmpfloat (kept[model->parts[pin].shape].tolerances[OPITZ_OUTSIDE], ==, 1.5);

  entries.digits[OPITZ_RAW_FORM] = 6;
  entries.tolerances[OPITZ_SIZE] = 0.25;
  entries.threads = OPITZ_THREAD_INSIDE | OPITZ_THREAD_OUTSIDE;
  g_assert_true (opitz_entries_save (model, plate, &entries, NULL));

  g_autofree OpitzEntries *saved = opitz_entries_load (model, NULL);
  g_autoptr (OpitzCodes) later = opitz_codes_new (model, saved, codes, NULL, NULL, NULL);
  g_autoptr (Choices) choices = choices_load (model->path, NULL);

  g_assert_true (opitz_entries_equal (&saved[model->parts[plate].shape], &entries));
  g_assert_true (opitz_codes_of_part (later, pin) == opitz_codes_of_part (codes, pin));
  g_assert_cmpint (opitz_codes_of_part (later, plate)->digits[OPITZ_RAW_FORM].value, ==, 6);
  g_assert_false (choices->assumes[ASSUME_FASTENERS]);

  entries = opitz_entries_default ();
  g_assert_true (opitz_entries_save (model, pin, &entries, NULL));
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_null (strstr (text, "<part id=\"pin"));
  g_assert_nonnull (strstr (text, "\"gone\""));
}

static void
test_faulty_file (void)
{
  static const char *const faults[][3] = {
    { "place=\"5\"", "place=\"10\"", "*.tenon:7: “place” must be a whole number from 1 to 9" },
    { "value=\"3\"", "value=\"2.5\"", "*.tenon:7: “value” must be a whole number from 0 to 9" },
    { "place=\"2\"", "place=\"7\"", "*.tenon:6: “place” must be a whole number from 1 to 6" },
    { "\"1.5\"", "\"-1\"", "*.tenon:6: “tolerance” must be from 0 to 50" },
    { "A1-7", "A1-78", "*.tenon:4: “secondary” must be*" },
    { "<part id=\"pin", "<piece id=\"pin", "*.tenon:4: <code> must begin with a <part>" },
    { "version=\"2\"", "version=\"99\"", "*A newer Tenon*" },
  };
  g_autofree char *path = NULL, *sound = NULL;
  g_autoptr (Model) model = open_kept (&path);
  OpitzEntries entries = opitz_entries_default ();

  g_assert_true (g_file_get_contents (path, &sound, NULL, NULL));
  for (guint i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      g_autoptr (GString) text = g_string_new (sound);
      g_autoptr (GError) error = NULL;
      g_autofree char *after = NULL;

      g_string_replace (text, faults[i][0], faults[i][1], 1);
      g_assert_true (g_file_set_contents (path, text->str, -1, NULL));
      g_assert_false (opitz_entries_save (model, 0, &entries, &error));
      if (!g_pattern_match_simple (faults[i][2], error->message))
        g_error ("%s", error->message);
      g_assert_true (g_file_get_contents (path, &after, NULL, NULL));
      g_assert_cmpstr (after, ==, text->str);
    }
}

static void
test_command (void)
{
  g_autofree char *path = NULL;
  g_autoptr (Model) model = open_kept (&path);
  g_auto (CliRun) json = cli_run ("opitz", model->path, "--json");
  g_auto (CliRun) table = cli_run ("opitz", model->path);
  g_auto (CliRun) digits = cli_run ("opitz", model->path, "--part", "pin:2");
  g_auto (CliRun) unknown = cli_run ("opitz", model->path, "--part", "nut");
  JsonArray *parts = json_object_get_array_member (cli_json (&json), "parts");
  JsonObject *pin = json_array_get_object_element (parts, support_part (model, "pin:2"));

  g_assert_cmpuint (json_array_get_length (parts), ==, 3);
  g_assert_cmpstr (json_object_get_string_member (pin, "id"), ==, "pin:2");
  g_assert_cmpstr (json_object_get_string_member (pin, "form_code"), ==, "22003");
  g_assert_cmpfloat (json_object_get_double_member (pin, "diameter"), ==, 10);
  g_assert_true (
      g_pattern_match_simple ("*pin:1 * 2  22003 0210 A1-7*plate:1 * 1  60000 2--- ----*", table.out));
  g_assert_true (g_pattern_match_simple ("*radial holes (entered)*0 none*mild steel*", digits.out));
  cli_assert (&unknown, 2, "*nut*");

  g_setenv ("TENON_THREADS", "1", TRUE);

  g_auto (CliRun) serial = cli_run ("opitz", model->path, "--json");

  g_unsetenv ("TENON_THREADS");
  g_assert_cmpstr (serial.out, ==, json.out);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/opitz/limits", test_limits);
  g_test_add_func ("/opitz/random-sizes", test_random_sizes);
  g_test_add_func ("/opitz/smallest-box", test_smallest_box);
  g_test_add_func ("/opitz/rows-and-faces", test_rows_and_faces);
  g_test_add_func ("/opitz/tolerances", test_tolerances);
  g_test_add_func ("/opitz/overruling", test_overruling);
  g_test_add_func ("/opitz/file", test_file);
  g_test_add_func ("/opitz/faulty-file", test_faulty_file);
  g_test_add_func ("/opitz/command", test_command);
  return g_test_run ();
}
