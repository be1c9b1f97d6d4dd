/* Undoes what was done to a file on its way: packing, a wide encoding, a byte-order mark. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Takes `bytes`, and gives the plain ones. Errors give only the cause. */
GByteArray *unpack (GByteArray *bytes, GError **error);

G_END_DECLS
