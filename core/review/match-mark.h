/* Enough to tell a match again in another recognition, perhaps of another export. */
#pragma once

#include "core/feature/match/recognize.h"
#include "core/sidecar/mark-elements.h"

typedef struct
{
  char *definition;
  GArray *parts; /* PartMark */
  SpotMark spot; /* of its frame, among the matches of the definition on these parts */
  double size;   /* a length: the root of its contacts' area, and of the squares of their lines */
  guint alike;   /* how many matches of the definition there were among parts of these names */
} MatchMark;

MatchMark match_mark_of (const Recognition *recognition, const PartsList *list, uint32_t index);
void match_mark_clear (MatchMark *mark);

/* As the attributes and the children of `element`. */
MatchMark match_mark_read (xmlNode *element, XmlFault *fault);
void match_mark_write (xmlNode *element, const MatchMark *mark);

/* For each mark its match, or NO_INDEX; no two get the same. The caller frees the array. */
uint32_t *match_marks_find (const MatchMark *marks, guint count, const Recognition *recognition,
                            const PartsList *list);
