/* A Match in the making: which faces play which, and what follows from that. Private to core/feature. */
#pragma once

#include "core/contact/contact.h"
#include "core/feature/match/match.h"
#include "core/feature/match/plan.h"

#define NO_FACE ((FaceRef){ NO_INDEX, NO_INDEX })

/* With nothing bound. */
Match *match_new (const Definition *definition);
Match *match_copy (const Match *match);

void match_bind_part (Match *match, guint body, uint32_t part);
void match_bind_face (Match *match, guint index, FaceRef face);
void match_bind_contact (Match *match, guint pair, uint32_t contact);

bool match_uses_face (const Match *match, FaceRef face);

/* False if one of the item's faces is not bound. */
bool match_subject (const Match *match, const Contacts *contacts, Item item, Subject *subject);

/* Whether a face of the model is of the kind, and of the sense, that the definition asks for. */
bool face_has_kind (const DefFace *wanted, const Model *model, FaceRef face);
bool face_has_sense (const DefFace *wanted, const Model *model, FaceRef face);

/* For a relation or a constraint: true only if its faces are bound and it does not hold. */
bool match_breaks (const Match *match, const Contacts *contacts, Item item);

/* Fills in the values, and binds the loose faces that they need. */
void match_measure (Match *match, const Plan *plan, const Contacts *contacts);

/* Fills in the frame, the mobility and its limits. */
void match_finish (Match *match, const Algebra *algebra, const Contacts *contacts);
