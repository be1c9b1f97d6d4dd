/* Building an HTML page as a tree, so that whatever is added as text stays text. */
#pragma once

#include "core/base/xml-document.h"
#include "core/model/shape.h"
#include "core/results/sheet.h"

/* With the report's style sheet. `body` receives the element to fill. */
xmlDoc *html_page_new (const char *title, xmlNode **body);

/* The caller frees it. */
char *html_format (xmlDoc *page);

/* `style_class` and `text` may be NULL. */
xmlNode *html_add (xmlNode *parent, const char *tag, const char *style_class, const char *text);
void html_add_text (xmlNode *parent, const char *text);
void html_set (xmlNode *element, const char *attribute, const char *value);
void html_add_swatch (xmlNode *parent, Colour colour);

/* Does nothing if `png` is NULL. Takes it. */
void html_add_figure (xmlNode *parent, GBytes *png, const char *caption);

/* Empty columns are left out. One whose text is the same in several rows is said once, above the table. */
void html_add_sheet (xmlNode *parent, const Sheet *sheet);
