/* The attributes of a .tenon file's elements. Reading goes on after a fault, and only the first is kept. */
#pragma once

#include "core/base/xml-document.h"

#include <stdbool.h>

/* Takes `cause`. */
void element_fail (XmlFault *fault, const xmlNode *element, char *cause);

bool element_is (const xmlNode *element, const char *name);
bool element_has (const xmlNode *element, const char *attribute);

/* A missing attribute is a fault. The caller frees the text. */
char *element_text (const xmlNode *element, const char *attribute, XmlFault *fault);
double element_number (const xmlNode *element, const char *attribute, XmlFault *fault);
guint element_count (const xmlNode *element, const char *attribute, XmlFault *fault);

/* Up to `most` numbers with spaces between. Returns how many. */
guint element_numbers (const xmlNode *element, const char *attribute, double *values, guint most,
                       XmlFault *fault);

/* "true" or "false". A missing attribute is false, and is how false is written. */
bool element_flag (const xmlNode *element, const char *attribute, XmlFault *fault);

/* The index, below `count`, whose word the attribute holds in any letter case. */
guint element_word (const xmlNode *element, const char *attribute, const char *(*word) (guint index),
                    guint count, XmlFault *fault);

xmlNode *element_add (xmlNode *parent, const char *name);

/* Line breaks and tabs are kept. XML cannot hold other control characters, which become spaces. */
void element_set_text (xmlNode *element, const char *attribute, const char *value);
void element_set_number (xmlNode *element, const char *attribute, double value);
void element_set_numbers (xmlNode *element, const char *attribute, const double *values, guint count);
void element_set_flag (xmlNode *element, const char *attribute, bool value);
