/* Making the record of one file, and telling whether a stored one still holds. */
#pragma once

#include "core/catalog/index.h"
#include "core/catalog/record.h"

/* What the records made with these options depend on. The caller frees it. */
char *reading_recipe (const IndexOptions *options, bool is_assembly);

/* Empty for a missing file. The caller frees each. */
char *source_stamp (const char *path);
char *source_digest (const char *path);

Record *record_read (const char *path, const IndexOptions *options, GCancellable *cancellable,
                     GError **error);
