/* Enough to tell a part again in another export of its model. */
#pragma once

#include "core/model/model.h"
#include "core/sidecar/attributes.h"

/* Two exports of one solid agree on its volume to this share, and on its place to this share of its size. */
#define SAME_VOLUME_SHARE 1e-3
#define SAME_PLACE_SHARE 0.02

typedef struct
{
  char *id, *name;
  double volume;
  Vec3 centroid;
} PartMark;

/* A mark owns its texts. */
PartMark part_mark_of (const Model *model, uint32_t part);
PartMark part_mark_copy (const PartMark *mark);
void part_mark_clear (PartMark *mark);

/* The parts (uint32_t) that the mark may mean, for the caller to tell apart. The caller owns the array. */
GArray *part_mark_candidates (const PartMark *mark, const Model *model);

/* NO_INDEX unless there is just one candidate. */
uint32_t part_mark_find (const PartMark *mark, const Model *model);

/* As a <part> element. */
PartMark part_mark_read (const xmlNode *element, XmlFault *fault);
xmlNode *part_mark_write (xmlNode *parent, const PartMark *mark);
