/* ISO 10303-21 of the edition that the header names holds only ASCII. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The text of a STEP file with each run of UTF-8 beyond ASCII as \X2\ or \X4\, its code points and \X0\. The
 * caller frees it. */
char *step_escape_text (const char *text);

G_END_DECLS
