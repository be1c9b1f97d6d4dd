#include "core/adapt/wording.h"

#include "core/base/text.h"

#include <glib/gi18n.h>

/* Before and after each length. Names of parts hold no control characters. */
#define MARK "\x1f"

const char *
joint_type_words (JointType type)
{
  return _ (joint_type_name (type));
}

static char *
in_millimetres (double length)
{
  g_autofree char *number = text_number (length, 3);
  return g_strdup_printf (_ ("%s mm"), number);
}

char *
wording_text (const Wording *wording, LengthWords length_words)
{
  if (wording->marked == NULL)
    return NULL;

  g_auto (GStrv) pieces = g_strsplit (wording->marked, MARK, -1);
  for (guint i = 0; pieces[i] != NULL; i++)
    if (i % 2 == 1)
      {
        g_autofree char *number = pieces[i];
        pieces[i] = (length_words != NULL ? length_words : in_millimetres) (g_ascii_strtod (number, NULL));
      }
  return g_strjoinv ("", pieces);
}

MarkedLength
wording_mark_length (double length)
{
  char number[G_ASCII_DTOSTR_BUF_SIZE];
  MarkedLength marked;

  g_snprintf (marked.text, sizeof marked.text, MARK "%s" MARK,
              g_ascii_dtostr (number, sizeof number, length));
  return marked;
}

Wording
wording_new (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  Wording wording = { g_strdup_vprintf (format, arguments) };
  va_end (arguments);
  return wording;
}

void
wording_clear (Wording *wording)
{
  g_clear_pointer (&wording->marked, g_free);
}
