/* Numbers as people read them. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* With at most `decimals` decimals and no trailing zeros, in the user's locale: "10", "6.35". */
char *text_number (double value, int decimals);

/* For files: the shortest spelling that reads back as the same number, with a point in every locale. */
char *text_exact_number (double value);

G_END_DECLS
