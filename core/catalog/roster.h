/* The designs of one revision of a file. A note keeps those of the revision in which it was last placed. */
#pragma once

#include "core/catalog/database.h"
#include "core/identity/design.h"

typedef struct
{
  char *digest;           /* of the file */
  GArray *designs;        /* Design */
  GPtrArray *ids, *codes; /* const char *, for each design */
  GStringChunk *texts;
} Roster;

/* Of a row of `files`, in `schema`: "main", or "other" during a merge. */
Roster *roster_of_file (Catalog *catalog, const char *schema, gint64 file);

/* The bytes mean the same on any machine. Bytes that are no roster give an empty one. */
GBytes *roster_to_bytes (const Roster *roster);
Roster *roster_from_bytes (GBytes *bytes);
void roster_free (Roster *roster);

/* NO_INDEX if no design has this id. */
uint32_t roster_find_id (const Roster *roster, const char *id);

/* What design `index` of `before` has become in `now`, or NO_INDEX. */
uint32_t roster_follow (const Roster *before, uint32_t index, const Roster *now);

/* Whether any design of `before` lives on in `now`. */
bool rosters_are_related (const Roster *before, const Roster *now);

/* 0 unless most designs of each, by number and by volume, are unchanged in the other; else higher for a
 * better fit. With `by_name`, a design that is renamed counts as changed. */
guint rosters_overlap (const Roster *before, const Roster *now, bool by_name);

static inline const Design *
roster_design (const Roster *roster, uint32_t index)
{
  return &g_array_index (roster->designs, Design, index);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Roster, roster_free)
