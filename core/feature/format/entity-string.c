#include "core/feature/format/entity-string.h"

#include "core/feature/format/entity.h"

#include <string.h>

#define HEX_DIGITS "0123456789ABCDEFabcdef"

static gunichar
read_hex (const char *digits, gsize width)
{
  gunichar value = 0;

  for (gsize i = 0; i < width; i++)
    value = value << 4 | (gunichar) g_ascii_xdigit_value (digits[i]);
  return value;
}

static void
append_character (GString *string, gunichar character)
{
  g_string_append_unichar (string, character != 0 && g_unichar_validate (character) ? character : 0xfffd);
}

/* \X2\00E9\X0\ holds UTF-16, and \X4\ whole characters. Returns its length, or 0 if it is malformed. */
static gsize
read_wide_escape (const char *escape, GString *string)
{
  gsize width = escape[2] == '2' ? 4 : 8;
  const char *digits = escape + 4;
  gsize count = strspn (digits, HEX_DIGITS);

  if (count % width != 0 || strncmp (digits + count, "\\X0\\", 4) != 0)
    return 0;
  for (gsize i = 0; i < count; i += width)
    {
      gunichar character = read_hex (digits + i, width);
      gunichar next = i + width < count ? read_hex (digits + i + width, width) : 0;

      if ((character & ~0x3ffU) == 0xd800 && (next & ~0x3ffU) == 0xdc00)
        {
          character = 0x10000 + ((character & 0x3ff) << 10) + (next & 0x3ff);
          i += width;
        }
      append_character (string, character);
    }
  return count + 8;
}

/* Returns its length. A backslash that starts no escape stands for itself, as in a path typed by hand. */
static gsize
read_escape (const char *escape, GString *string)
{
  if (strncmp (escape, "\\X\\", 3) == 0 && g_ascii_isxdigit (escape[3]) && g_ascii_isxdigit (escape[4]))
    {
      append_character (string, read_hex (escape + 3, 2));
      return 5;
    }
  if (strncmp (escape, "\\X2\\", 4) == 0 || strncmp (escape, "\\X4\\", 4) == 0)
    {
      gsize length = read_wide_escape (escape, string);
      if (length > 0)
        return length;
    }
  g_string_append_c (string, '\\');
  return escape[1] == '\\' ? 2 : 1;
}

char *
entity_read_string (const char **cursor)
{
  g_autoptr (GString) string = g_string_new (NULL);
  const char *at = *cursor + 1;

  while (*at != '\'' || at[1] == '\'')
    {
      if (*at == '\0' || *at == '\n')
        return NULL;
      if (*at == '\\')
        at += read_escape (at, string);
      else
        {
          g_string_append_c (string, *at);
          at += *at == '\'' ? 2 : 1;
        }
    }
  *cursor = at + 1;
  return g_string_free (g_steal_pointer (&string), FALSE);
}

void
entity_append_string (GString *text, const char *string)
{
  if (string == NULL)
    {
      g_string_append_c (text, '$');
      return;
    }

  g_autofree char *valid = g_utf8_make_valid (string, -1);
  g_string_append_c (text, '\'');
  for (const char *at = valid; *at != '\0'; at++)
    if (g_ascii_iscntrl (*at))
      g_string_append_printf (text, "\\X\\%02X", (guint) *at);
    else if (*at == '\'' || *at == '\\')
      g_string_append_printf (text, "%c%c", *at, *at);
    else
      g_string_append_c (text, *at);
  g_string_append_c (text, '\'');
}
