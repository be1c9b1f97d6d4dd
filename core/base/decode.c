#include "core/base/decode.h"

#include <string.h>

const char *
decode_declared_encoding (const char *bytes, gsize length)
{
  /* The longer first, since one mark begins with another. */
  static const struct
  {
    const char *name, *mark;
    gsize length;
  } marks[] = {
    { "UTF-32LE", "\xff\xfe\0\0", 4 }, { "UTF-32BE", "\0\0\xfe\xff", 4 }, { "UTF-8", "\xef\xbb\xbf", 3 },
    { "UTF-16LE", "\xff\xfe", 2 },     { "UTF-16BE", "\xfe\xff", 2 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (marks); i++)
    if (length >= marks[i].length && memcmp (bytes, marks[i].mark, marks[i].length) == 0)
      return marks[i].name;
  return NULL;
}

/* Also drops byte-order marks, which joining two files leaves at the start of a line. */
static void
tidy_lines (char *text)
{
  char *out = text;

  for (const char *in = text; *in != '\0'; in++)
    if ((out == text || out[-1] == '\n') && strncmp (in, "\xef\xbb\xbf", 3) == 0)
      in += 2;
    else if (*in != '\r')
      *out++ = *in;
    else if (in[1] != '\n')
      *out++ = '\n';
  *out = '\0';
}

static guint
first_garbled_line (const char *text)
{
  const char *end = NULL;
  guint line = 1;

  if (g_utf8_validate (text, -1, &end))
    return 0;
  for (; text < end; text++)
    line += *text == '\n';
  return line;
}

char *
decode_text (const char *bytes, gsize length, guint *garbled_line)
{
  *garbled_line = 0;
  if (length == 0)
    return g_strdup ("");

  const char *declared = decode_declared_encoding (bytes, length);
  gsize size = length;
  g_autofree char *text = declared == NULL || g_str_equal (declared, "UTF-8")
                              ? g_strndup (bytes, length)
                              : g_convert (bytes, (gssize) length, "UTF-8", declared, NULL, &size, NULL);

  if (text == NULL || strlen (text) != size)
    return NULL;
  tidy_lines (text);
  *garbled_line = first_garbled_line (text);
  return g_utf8_make_valid (text, -1);
}
