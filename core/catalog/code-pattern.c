#include "core/catalog/code-pattern.h"

#include "core/base/error.h"
#include "core/catalog/search.h"
#include "core/opitz/opitz.h"

#include <glib/gi18n.h>

/* From after the opening bracket. Returns the closing one, or NULL if it is no set of digits. */
static const char *
append_set (GString *glob, const char *at)
{
  g_string_append_c (glob, '[');
  for (; *at != ']'; at++)
    {
      if (*at == ',' || *at == ' ')
        continue;
      if (!g_ascii_isdigit (*at))
        return NULL;

      char low = *at, high = *at;
      if (at[1] == '-' && g_ascii_isdigit (at[2]))
        {
          at += 2;
          high = *at;
        }
      g_string_append_printf (glob, "%c-%c", MIN (low, high), MAX (low, high));
    }
  g_string_append_c (glob, ']');
  return g_str_has_suffix (glob->str, "[]") ? NULL : at;
}

char *
code_pattern_to_glob (const char *pattern, GError **error)
{
  g_autoptr (GString) glob = g_string_new (NULL);
  const char *at = pattern;

  for (guint places = 0; at != NULL && *at != '\0';)
    {
      if (*at == ' ')
        {
          at++;
          continue;
        }
      if (g_ascii_isdigit (*at) || (g_ascii_isalpha (*at) && places >= OPITZ_DIGITS))
        g_string_append_c (glob, g_ascii_toupper (*at));
      else if (strchr ("?xX.*-", *at) != NULL && (*at != '-' || places >= FORM_CODE_LENGTH))
        g_string_append_c (glob, '?');
      else
        at = *at == '[' ? append_set (glob, at + 1) : NULL;
      at = at != NULL && ++places <= FULL_CODE_LENGTH ? at + 1 : NULL;
    }
  if (at != NULL)
    return g_strconcat (glob->str, "*", NULL);

  g_autofree char *shown = g_utf8_make_valid (pattern, -1);
  g_set_error (
      error, TENON_ERROR, TENON_ERROR_SYNTAX,
      _ ("“%s” is not a code. Give up to 13 places, each a digit, ? for any, or a range such as [0-2]"),
      shown);
  return NULL;
}
