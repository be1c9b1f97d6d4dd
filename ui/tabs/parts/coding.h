/* The Opitz codes of one window's model, and the user's entries, which it saves beside the model.
 *
 * "changed" tells of new codes, new entries or a new problem. */
#pragma once

#include "core/opitz/opitz.h"
#include "ui/document/document.h"

#define TENON_TYPE_CODING (tenon_coding_get_type ())
G_DECLARE_FINAL_TYPE (TenonCoding, tenon_coding, TENON, CODING, GObject)

TenonCoding *tenon_coding_new (void);

/* Forgets the codes, and starts on those of the document's model. `document` may be NULL. */
void tenon_coding_set_document (TenonCoding *self, TenonDocument *document);

/* Borrowed, and NULL until there are some. After a change of entries, the old ones stay until the new come.
 */
const OpitzCodes *tenon_coding_get_codes (TenonCoding *self);

/* Why the entries could not be read or saved, or NULL. */
const char *tenon_coding_get_problem (TenonCoding *self);

/* Only while there are codes. Entries hold for every part of the same shape. */
OpitzEntries tenon_coding_get_entries (TenonCoding *self, uint32_t part);
void tenon_coding_set_entries (TenonCoding *self, uint32_t part, const OpitzEntries *entries);
