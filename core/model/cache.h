/* The blobs of files opened before, below $XDG_CACHE_HOME/tenon/models. Any number of processes may share it.
 */
#pragma once

#include "core/model/blob.h"

G_BEGIN_DECLS

/* The sound blob that was made from this content with these options, or NULL. */
GBytes *cache_find (Digest source, const OpenOptions *options);

/* Stores a sound blob, and removes the entries used longest ago until the cache is within its bound. */
bool cache_store (GBytes *blob, const OpenOptions *options, GError **error);

G_END_DECLS
