/* Every row of the tables that geometry can decide, at random poses and in every habit of exporters. */
#include "core/opitz/opitz.h"
#include "tests/opitz/specimens.h"
#include "tests/support/support.h"

typedef struct
{
  const char *name;
  void (*add) (Assembly *assembly);
  guint n_styles; /* gears and threads are slow to restyle, so only `-m thorough` does it */
} Group;

static const Group groups[] = {
  { "round", specimens_add_round, 3 },       { "gears", specimens_add_gears, 1 },
  { "threaded", specimens_add_threaded, 1 }, { "deviating", specimens_add_deviating, 3 },
  { "blocks", specimens_add_blocks, 3 },
};

/* Tables are told apart by the first class that uses them. */
static int
find_table (int part_class, OpitzPlace place)
{
  int first = 0;

  while (opitz_value_words (first, place, 1) != opitz_value_words (part_class, place, 1)
         || opitz_value_words (first, place, 4) != opitz_value_words (part_class, place, 4))
    first++;
  return first;
}

static void
check_codes (const Model *model, guint style, bool seen[OPITZ_VALUES][OPITZ_FORM_DIGITS][OPITZ_VALUES])
{
  g_autoptr (OpitzCodes) codes = opitz_codes_new (model, NULL, NULL, NULL, NULL, NULL);

  for (uint32_t part = 0; part < model->n_parts; part++)
    {
      const OpitzCode *code = opitz_codes_of_part (codes, part);

      if (!g_str_has_prefix (model->parts[part].name, opitz_form_code (code).text))
        {
          g_test_message ("%s is %s in style %u", model->parts[part].name, opitz_form_code (code).text,
                          style);
          g_test_fail ();
        }
      for (OpitzPlace place = 0; place < OPITZ_FORM_DIGITS; place++)
        {
          const OpitzDigit *digit = &code->digits[place];

          g_assert_cmpint (g_bit_nth_msf (digit->rows, -1), ==, digit->value);
          g_assert_true (digit->value == 0 || digit->faces[digit->value]->len > 0);
          seen[find_table (code->digits[OPITZ_CLASS].value, place)][place][digit->value] = true;
        }
    }
}

static void
test_rows (void)
{
  static const guint styles[] = { EXPORT_POSED | EXPORT_SHUFFLED, EXPORT_POSED | EXPORT_SPLIT | EXPORT_INCH,
                                  EXPORT_POSED | EXPORT_NURBS };
  bool seen[OPITZ_VALUES][OPITZ_FORM_DIGITS][OPITZ_VALUES] = { 0 };

  for (guint group = 0; group < G_N_ELEMENTS (groups); group++)
    {
      g_autoptr (Assembly) assembly = assembly_new (groups[group].name);

      groups[group].add (assembly);
      for (guint i = 0; i < (g_test_thorough () ? 4 * G_N_ELEMENTS (styles) : groups[group].n_styles); i++)
        {
          g_autoptr (Model) model =
              support_open (assembly, styles[i % G_N_ELEMENTS (styles)], 1 + i + 100 * group);

          check_codes (model, styles[i % G_N_ELEMENTS (styles)], seen);
        }
    }
  for (int part_class = 0; part_class < OPITZ_VALUES; part_class++)
    for (OpitzPlace place = 0; place < OPITZ_FORM_DIGITS; place++)
      for (int value = 0; value < OPITZ_VALUES; value++)
        if (!seen[find_table (part_class, place)][place][value]
            && !opitz_value_needs_user (part_class, place, value))
          {
            g_test_message ("No part has %d for digit %u in class %d", value, place + 1, part_class);
            g_test_fail ();
          }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/opitz/rows", test_rows);
  return g_test_run ();
}
