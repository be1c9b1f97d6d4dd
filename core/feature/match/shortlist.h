/* Between two parts with many contacts, the few that lie on or beside one face. Each list is made once, and
 * serves every definition. Thread-safe, and private to core/feature. */
#pragma once

#include "core/contact/contact.h"

typedef struct Shortlists Shortlists;

/* Borrows the contacts. */
Shortlists *shortlists_new (const Contacts *contacts);
void shortlists_free (Shortlists *shortlists);

/* The indices (uint32_t), ascending, of the contacts of one pair of parts that are on `face` or on a
 * neighbour of it. */
const GArray *shortlist_near (Shortlists *shortlists, Range pair_contacts, FaceRef face);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Shortlists, shortlists_free)
