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

bool
opitz_entries_set_secondary (OpitzEntries *entries, const char *text)
{
  size_t length = strlen (text);

  for (size_t i = 0; i < length; i++)
    if (i >= OPITZ_SECONDARY_PLACES || (!g_ascii_isalnum (text[i]) && text[i] != '-'))
      return false;
  memset (entries->secondary, '-', OPITZ_SECONDARY_PLACES);
  for (size_t i = 0; i < length; i++)
    entries->secondary[i] = g_ascii_toupper (text[i]);
  return true;
}
