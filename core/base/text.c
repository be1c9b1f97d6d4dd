#include "core/base/text.h"

#include <langinfo.h>
#include <string.h>

char *
text_number (double value, int decimals)
{
  char *text = g_strdup_printf ("%.*f", decimals, value);
  char *point = strstr (text, nl_langinfo (RADIXCHAR));

  if (point != NULL)
    {
      char *end = text + strlen (text);
      while (end[-1] == '0')
        *--end = '\0';
      if (!g_ascii_isdigit (end[-1]))
        *point = '\0';
    }
  if (strcmp (text, "-0") == 0)
    memmove (text, text + 1, 2);
  return text;
}

char *
text_exact_number (double value)
{
  static const char *const formats[] = { "%.15g", "%.16g", "%.17g" };
  char digits[G_ASCII_DTOSTR_BUF_SIZE] = "0";

  for (guint i = 0; i < G_N_ELEMENTS (formats) && g_ascii_strtod (digits, NULL) != value; i++)
    g_ascii_formatd (digits, sizeof digits, formats[i], value);
  return g_strdup (digits);
}
