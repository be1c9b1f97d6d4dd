/* Changing the elements of an XML document so that what a person has written between them stays. */
#pragma once

#include "core/sidecar/attributes.h"

/* Makes `old`, which are children (xmlNode *) of `parent`, say what the children of `fresh` say. An element
 * that is still there, changed or not, keeps its place and its comments. If there are no old ones, the new
 * follow `after`, or with NULL come last. */
void revise_elements (xmlNode *parent, const GPtrArray *old, xmlNode *fresh, xmlNode *after);

/* Frees the element, and leaves the comments that it held in its place. */
void revise_remove (xmlNode *element);

/* All that an element says, as one text: no comments and no layout. The caller frees it. */
char *element_content (const xmlNode *element);
