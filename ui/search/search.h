/* A search of a document's parts and results. It works off the main thread, and again whenever they change.
 * It emits "found" when `findings` or `fault` has changed. */
#pragma once

#include "core/query/findings.h"
#include "ui/document.h"
#include "ui/job.h"

#define TENON_TYPE_SEARCH (tenon_search_get_type ())
G_DECLARE_FINAL_TYPE (TenonSearch, tenon_search, TENON, SEARCH, GObject)

/* Others only read it. */
struct _TenonSearch
{
  GObject parent_instance;

  Findings *findings; /* of the document's present results; NULL if there is no search, or none yet */
  char *fault;        /* why the text does not parse, or NULL */
  Job *searching;     /* while newer findings are on their way */
  bool parts_only;

  TenonDocument *document;
  char *text;
  Mechanism *mechanism; /* found for this search, since the Joints tab works only while it is shown */
  Job *finding_joints;
};

TenonSearch *tenon_search_new (TenonDocument *document);

/* A blank text ends the search. */
void tenon_search_start (TenonSearch *self, const char *text, bool parts_only);

/* What the document has now, with no mechanism. All of it is borrowed. */
Haystack haystack_of (TenonDocument *document);
