/* Comments in the XML form: from the elements that they stand beside to their places, and back. */
#pragma once

#include "core/feature/definition/comments.h"

#include <libxml/tree.h>

/* Those above and within the <definition> that `definition` was read from. */
void xml_read_comments (Definition *definition, xmlNode *element);

/* Appends copies of the texts of those before the root, and of those after its last child. */
void xml_read_file_comments (xmlNode *root, GPtrArray *head, GPtrArray *foot);

/* Into a finished document, whose root has an element for each definition of the layout. */
void xml_write_comments (xmlNode *root, const CommentLayout *layout);
