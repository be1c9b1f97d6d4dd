#include "core/base/xml-document.h"

#include "core/base/decode.h"

#include <glib/gi18n.h>
#include <libxml/parser.h>
#include <string.h>

/* Neither XML_PARSE_NOENT nor XML_PARSE_DTDLOAD, so no entity is expanded and nothing else is loaded. */
#define PARSE_OPTIONS (XML_PARSE_NONET | XML_PARSE_BIG_LINES)

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlParserCtxt, xmlFreeParserCtxt)

static void
set_fault (XmlFault *fault, int line, const char *cause)
{
  if (fault->cause == NULL)
    *fault = (XmlFault){ g_strstrip (g_strdelimit (g_utf8_make_valid (cause, -1), "\n", ' ')),
                         (guint) MAX (line, 0) };
}

static void
note_error (void *fault, const xmlError *error)
{
  if (error->code == XML_ERR_INVALID_ENCODING)
    set_fault (fault, error->line, _ ("The text is not UTF-8, or not in the encoding that it declares"));
  else if (error->level >= XML_ERR_ERROR)
    set_fault (fault, error->line, error->message != NULL ? error->message : "");
}

static void
refuse_dtd (void *data, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id)
{
  xmlParserCtxt *parser = data;

  set_fault (parser->_private, parser->input->line, _ ("The file cannot have a DOCTYPE: remove it"));
  xmlStopParser (parser);
}

/* Unicode is decoded here, since an editor that saves as UTF-16 leaves the declaration as it was. Any other
 * encoding must be declared. */
xmlDoc *
xml_parse_document (const char *bytes, gsize length, XmlFault *fault)
{
  guint garbled_line = 0;
  g_autofree char *text = decode_text (bytes, length, &garbled_line);
  g_autoptr (xmlDoc) document = NULL;

  xmlInitParser ();
  g_autoptr (xmlParserCtxt) parser = xmlNewParserCtxt ();
  parser->_private = fault;
  parser->sax->internalSubset = refuse_dtd;
  /* Its second parameter became const in libxml2 2.12. */
  xmlSetStructuredErrorFunc (fault, (xmlStructuredErrorFunc) note_error);
  if (text != NULL && garbled_line == 0)
    document = xmlCtxtReadMemory (parser, text, (int) strlen (text), NULL, "UTF-8",
                                  PARSE_OPTIONS | XML_PARSE_IGNORE_ENC);
  else
    document = xmlCtxtReadMemory (parser, bytes, (int) MIN (length, G_MAXINT), NULL, NULL, PARSE_OPTIONS);
  xmlSetStructuredErrorFunc (NULL, NULL);
  if (document == NULL)
    set_fault (fault, 0, _ ("The file is not XML"));
  return fault->cause == NULL ? g_steal_pointer (&document) : NULL;
}
