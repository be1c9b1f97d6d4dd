/* One definition from its element. */
#pragma once

#include "core/feature/definition/definition.h"

#include <libxml/tree.h>

/* `element` is valid against the schema, and the result passes definition_check. On failure `line` is where
 * the fault is. */
Definition *xml_read_definition (const xmlNode *element, guint *line, GError **error);

/* NULL if there is no such attribute. The caller frees it with g_free. */
char *xml_attribute (const xmlNode *element, const char *name);
