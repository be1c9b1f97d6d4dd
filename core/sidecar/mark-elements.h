/* Marks as they stand in a .tenon file. */
#pragma once

#include "core/identity/spot.h"
#include "core/sidecar/attributes.h"

/* As a <part> element. One without `twins` gives a bare mark. */
PartMark part_mark_read (const xmlNode *element, XmlFault *fault);
xmlNode *part_mark_write (xmlNode *parent, const PartMark *mark);

/* As attributes of `element`. */
SpotMark spot_read (const xmlNode *element, XmlFault *fault);
void spot_write (xmlNode *element, const SpotMark *spot);
