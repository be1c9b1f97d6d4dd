/* Undoes what was done to a file on its way: packing, a wide encoding, a byte-order mark. */
#pragma once

#include <glib.h>
#include <stdbool.h>

G_BEGIN_DECLS

/* Takes `bytes`, and gives the plain ones. `is_unicode` tells whether a mark declared their encoding; they
 * are then UTF-8. Errors give only the cause. */
GByteArray *unpack (GByteArray *bytes, bool *is_unicode, GError **error);

G_END_DECLS
