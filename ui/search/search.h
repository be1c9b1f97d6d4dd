/* A search of a document's parts and results. It works off the main thread, and again whenever they change.
 * It emits "found" when `findings` or `fault` has changed.
 *
 * It asks the rows of core/results, as the commands' --filter does, so both find the same things. */
#pragma once

#include "core/results/result-set.h"
#include "ui/document/document.h"
#include "ui/document/job.h"

#define TENON_TYPE_SEARCH (tenon_search_get_type ())
G_DECLARE_FINAL_TYPE (TenonSearch, tenon_search, TENON, SEARCH, GObject)

/* Others only read it. */
struct _TenonSearch
{
  GObject parent_instance;

  ResultSet *findings; /* of the document's present results; NULL if there is no search, or none yet */
  char *fault;         /* why the text does not parse, or NULL */
  Job *searching;      /* while newer findings are on their way */
  bool parts_only;

  TenonDocument *document;
  char *text;
  Job *completing; /* runs the stages that the window has not needed yet */
};

TenonSearch *tenon_search_new (TenonDocument *document);

/* A blank text ends the search. */
void tenon_search_start (TenonSearch *self, const char *text, bool parts_only);

/* The kinds of result that can be selected now, as bits. A stage may be done before the document tells of it.
 */
guint results_shown_by (TenonDocument *document);
