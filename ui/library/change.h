/* Work on the library's files, off the main thread. Changes are made one by one, in order, and none is
 * dropped when its window closes. */
#pragma once

#include "ui/library/page.h"

typedef struct
{
  const char *failure;                          /* the heading of the error, marked with N_() */
  bool (*work) (gpointer data, GError **error); /* on another thread */
  void (*done) (TenonLibraryPage *page,
                gpointer data); /* after success, if the page is still there; may be NULL */
  GDestroyNotify free_data;
  bool only_reads; /* else the library is loaded again afterwards */
} ChangeKind;

/* Takes `data`. */
void change_start (TenonLibraryPage *page, const ChangeKind *kind, gpointer data);
bool changes_are_pending (void);
