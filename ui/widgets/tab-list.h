/* What the lists of results do alike. */
#pragma once

#include "ui/widgets/outline.h"

/* What an empty list says, marked with N_(). */
typedef struct
{
  const char *title, *description;
  const char *stopped, *one_part; /* the descriptions for those cases */
} EmptyWords;

/* `searched` is what the results were sought in, and NULL until they have come. */
void tab_list_explain (AdwStatusPage *empty, TenonDocument *document, const Contacts *searched,
                       const EmptyWords *words);

/* Takes `rows` (nullable), opens a lone group, and turns `pages` to "list" or "empty". Returns the number of
 * groups. */
guint tab_list_fill (TenonOutline *outline, GtkStack *pages, GListModel *rows);

/* Below the entry of a query: its fault, else a remark, else nothing. Both may be NULL. */
void tab_list_show_verdict (GtkLabel *label, gpointer entry, const char *fault, const char *remark);
