/* Finding every match of some definitions. */
#pragma once

#include "core/feature/match/match.h"

/* The search for one definition from one pair of parts stops after this many steps, and says so. */
#define MOST_SEARCH_STEPS 10000000

/* Immutable. It keeps its contacts and definitions alive. */
typedef struct
{
  const Contacts *contacts;
  GPtrArray *definitions; /* Definition * */
  GPtrArray *matches;     /* Match *, by definition, then by contacts */
  Range *ranges;          /* of `matches`, for each definition */
  GPtrArray *warnings;    /* char *: searches that stopped at the bound, definitions that are not sound */
} Recognition;

/* Blocks, and uses every core. Fails only when cancelled. */
Recognition *recognize (const Contacts *contacts, const GPtrArray *definitions, const Progress *progress,
                        GCancellable *cancellable, GError **error);

/* The same result, from less work: a definition that `earlier` has already sought in these contacts is not
 * sought again, even if its name, motion or loads have changed. `earlier` may be NULL, or of another model.
 */
Recognition *recognize_again (const Recognition *earlier, const Contacts *contacts,
                              const GPtrArray *definitions, const Progress *progress,
                              GCancellable *cancellable, GError **error);

Recognition *recognition_ref (const Recognition *recognition);
void recognition_unref (Recognition *recognition);

/* `index` is less than the length of `matches`. */
const Match *recognition_match (const Recognition *recognition, uint32_t index);

/* The index of a match's definition. */
uint32_t recognition_definition_of (const Recognition *recognition, uint32_t match);

/* Its index among the definitions, or NO_INDEX. `recognition` may be NULL. */
uint32_t recognition_find_definition (const Recognition *recognition, const char *name);

/* The matches (Match *) of one definition that lie among the given parts, or that have them all if it has
 * more bodies. The definition must outlive them. */
GPtrArray *recognize_among (const Contacts *contacts, const Definition *definition, const uint32_t *parts,
                            guint n_parts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Recognition, recognition_unref)
