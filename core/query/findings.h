/* The parts and results that answer a search, or that belong to some parts. */
#pragma once

#include "core/query/query.h"

/* In the order in which they are listed. */
typedef enum
{
  FINDING_NODE,
  FINDING_MATCH,
  FINDING_INTERLOCK,
  FINDING_JOINT,
  FINDING_CONTACT,
  N_FINDING_KINDS
} FindingKind;

/* What is looked through. Any but the model may be NULL, and all are of that model. */
typedef struct
{
  const Model *model;
  const Contacts *contacts;
  const Reviews *reviews;
  const Interlocks *interlocks;
  const Mechanism *mechanism;
} Haystack;

/* The copy holds references of its own, until it is cleared. */
Haystack haystack_copy (const Haystack *haystack);
void haystack_clear (Haystack *haystack);

typedef struct
{
  Haystack haystack;
  GArray *indices[N_FINDING_KINDS]; /* uint32_t, rising */
} Findings;

/* Blocks. Once cancelled, it returns what it has. */
Findings *findings_search (const Haystack *haystack, const Query *query, GCancellable *cancellable);

/* Every result that one of the parts is in; no nodes. */
Findings *findings_of_parts (const Haystack *haystack, Range parts);
guint findings_count (const Findings *findings);
void findings_free (Findings *findings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Findings, findings_free)
