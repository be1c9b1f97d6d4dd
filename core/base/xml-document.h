/* Parsing XML safely: no network, no DOCTYPE, and so no entities. */
#pragma once

#include <glib.h>
#include <libxml/tree.h>

/* The first thing that went wrong; what follows is mostly its echo. */
typedef struct
{
  char *cause; /* the caller frees it */
  guint line;
} XmlFault;

/* NULL, with a fault, unless the bytes are sound XML. */
xmlDoc *xml_parse_document (const char *bytes, gsize length, XmlFault *fault);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlDoc, xmlFreeDoc)
