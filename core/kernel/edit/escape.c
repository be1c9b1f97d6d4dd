#include "core/kernel/edit/escape.h"

#include <stdbool.h>
#include <string.h>

static bool
is_beyond_ascii (char byte)
{
  return (guchar) byte >= 0x80;
}

/* OCCT breaks a long string where the line is full, even within a character. Such line ends mean nothing, and
 * are left out. */
static char *
take_run (const char **at)
{
  g_autoptr (GString) run = g_string_new (NULL);

  for (const char *next = *at; is_beyond_ascii (*next); next = *at + strspn (*at, "\r\n"))
    {
      g_string_append_c (run, *next);
      *at = next + 1;
    }
  return g_utf8_make_valid (run->str, -1);
}

static bool
is_wide (const char *character)
{
  return g_utf8_get_char (character) > 0xffff;
}

static void
append_escaped (GString *text, const char *run)
{
  for (const char *at = run; *at != '\0';)
    {
      bool wide = is_wide (at);

      g_string_append (text, wide ? "\\X4\\" : "\\X2\\");
      for (; *at != '\0' && is_wide (at) == wide; at = g_utf8_next_char (at))
        g_string_append_printf (text, "%0*X", wide ? 8 : 4, g_utf8_get_char (at));
      g_string_append (text, "\\X0\\");
    }
}

char *
step_escape_text (const char *text)
{
  GString *escaped = g_string_sized_new (strlen (text));

  for (const char *at = text; *at != '\0';)
    if (is_beyond_ascii (*at))
      {
        g_autofree char *run = take_run (&at);
        append_escaped (escaped, run);
      }
    else
      g_string_append_c (escaped, *at++);
  return g_string_free (escaped, FALSE);
}
