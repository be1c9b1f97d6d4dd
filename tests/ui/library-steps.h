/* Steps that the tests of library mode share. */
#pragma once

#include "tests/ui/harness.h"
#include "ui/library/page.h"

/* A window in library mode. `model` may be NULL. */
TenonWindow *library_open (const char *model);
TenonLibraryPage *library_page (TenonWindow *window);

/* In the window's library as it is now, or NULL. */
const LibraryEntry *library_entry (TenonWindow *window, const char *name);

/* Types these words in place of the search's, and presses Return, which selects the first card. */
void library_search (TenonWindow *window, const char *words);

/* Waits for the dialog with this widget name, and returns it. */
gpointer library_dialog (const char *name);

/* Types a path into the file chooser that is opening, and accepts it. */
void library_choose (const char *path);

/* Saves the simplest definition in the user's library. */
void library_give (const char *name, const char *description);
