#include "core/opitz/opitz.h"

/* A ratio within this of a limit could fall either way on the drawing. */
#define LIMIT_PER_CENT 2.0

/* A step of 0.1 mm on a 20 mm shaft is a seat for a bearing; less is a fit. */
#define DETAIL_PER_CENT 0.4

OpitzEntries
opitz_entries_default (void)
{
  OpitzEntries entries = { .secondary = "----" };

  for (OpitzPlace place = 0; place < OPITZ_DIGITS; place++)
    entries.digits[place] = OPITZ_UNSET;
  for (OpitzPlace place = 0; place < OPITZ_MEASURED_DIGITS; place++)
    entries.tolerances[place] =
        place == OPITZ_CLASS || place == OPITZ_SIZE ? LIMIT_PER_CENT : DETAIL_PER_CENT;
  return entries;
}

bool
opitz_entries_equal (const OpitzEntries *a, const OpitzEntries *b)
{
  for (OpitzPlace place = 0; place < OPITZ_MEASURED_DIGITS; place++)
    if (a->tolerances[place] != b->tolerances[place])
      return false;
  return memcmp (a->digits, b->digits, sizeof a->digits) == 0 && g_str_equal (a->secondary, b->secondary)
         && a->threads == b->threads;
}

OpitzEntries *
opitz_entries_load (const Model *model, GError **error)
{
  OpitzEntries *entries = g_new (OpitzEntries, MAX (model->n_shapes, 1));

  for (uint32_t i = 0; i < model->n_shapes; i++)
    entries[i] = opitz_entries_default ();
  return entries;
}
