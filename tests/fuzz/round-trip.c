#include "tests/fuzz/round-trip.h"

#include "core/feature/format/nrep.h"
#include "core/library/files.h"

#include <string.h>

static char *
rewrite (DefinitionParser parse, const char *bytes, gsize length, guint *count)
{
  g_autoptr (GPtrArray) definitions = definition_array_new ();
  g_autoptr (GPtrArray) problems = problem_array_new ();

  parse (bytes, length, "fuzz", definitions, problems);
  for (guint i = 0; i < problems->len; i++)
    {
      const char *message = ((const GError *) problems->pdata[i])->message;
      g_assert_true (g_str_has_prefix (message, "fuzz:") && g_utf8_validate (message, -1, NULL));
    }
  g_assert_cmpuint (definitions->len + problems->len, >, 0);
  *count = definitions->len;
  return nrep_format_with_comments ((const Definition *const *) definitions->pdata, definitions->len);
}

void
check_round_trip (DefinitionParser parse, const uint8_t *data, size_t size)
{
  guint count = 0;
  g_autofree char *first = rewrite (parse, (const char *) data, size, &count);

  if (count == 0)
    return;

  g_autofree char *second = rewrite (nrep_parse, first, strlen (first), &count);
  g_assert_cmpstr (first, ==, second);
}
