#include "core/base/decode.h"

#include <string.h>

/* Without a mark, the zeros around a first character in ASCII tell the encoding: 'a' stands for it. */
static const struct
{
  const char *name;
  const char *mark;
  const char *unmarked;
  gsize width;
} wide_encodings[] = {
  { "UTF-32LE", "\xff\xfe\0\0", "a\0\0\0", 4 },
  { "UTF-32BE", "\0\0\xfe\xff", "\0\0\0a", 4 },
  { "UTF-16LE", "\xff\xfe", "a\0", 2 },
  { "UTF-16BE", "\xfe\xff", "\0a", 2 },
};

static bool
has_zeros_like (const char *bytes, const char *pattern, gsize width)
{
  for (gsize i = 0; i < width; i++)
    if ((bytes[i] == '\0') != (pattern[i] == '\0'))
      return false;
  return true;
}

const char *
decode_wide_encoding (const char *bytes, gsize length)
{
  for (guint i = 0; i < G_N_ELEMENTS (wide_encodings); i++)
    {
      gsize width = wide_encodings[i].width;
      if (length >= width
          && (memcmp (bytes, wide_encodings[i].mark, width) == 0
              || has_zeros_like (bytes, wide_encodings[i].unmarked, width)))
        return wide_encodings[i].name;
    }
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
first_line_outside_ascii (const char *text)
{
  guint line = 1;

  for (; *text != '\0' && (guchar) *text < 0x80; text++)
    line += *text == '\n';
  return line;
}

char *
decode_text (const char *bytes, gsize length, guint *guessed_line)
{
  *guessed_line = 0;
  if (length == 0)
    return g_strdup ("");

  const char *wide = decode_wide_encoding (bytes, length);
  bool guessed = wide == NULL && !g_utf8_validate_len (bytes, length, NULL);
  const char *encoding = guessed ? "WINDOWS-1252" : wide;
  gsize size = length;
  g_autofree char *text = encoding == NULL
                              ? g_strndup (bytes, length)
                              : g_convert (bytes, (gssize) length, "UTF-8", encoding, NULL, &size, NULL);

  if (text == NULL || strlen (text) != size)
    return NULL;
  tidy_lines (text);
  if (guessed)
    *guessed_line = first_line_outside_ascii (text);
  return g_steal_pointer (&text);
}
