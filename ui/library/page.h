/* Library mode: a card for each definition. It also keeps the document's library in step with the disk, shown
 * or not.
 *
 * The files are the only state: a command changes them off the main thread (change.h), and the cards follow
 * the library that is then loaded. So a change by another window or program shows in the same way. */
#pragma once

#include "ui/viewport/viewport.h"

#include <adwaita.h>

#define TENON_TYPE_LIBRARY_PAGE (tenon_library_page_get_type ())
G_DECLARE_FINAL_TYPE (TenonLibraryPage, tenon_library_page, TENON, LIBRARY_PAGE, AdwBin)

GtkWidget *tenon_library_page_new (TenonDocument *document, TenonViewport *viewport);

void tenon_library_page_focus_search (TenonLibraryPage *self);

/* Brings the definitions of these files into the user's library, and asks about each clash of names. */
void tenon_library_page_import (TenonLibraryPage *self, const char *const *paths);

/* False while a change is being written or a picture drawn. */
bool tenon_library_page_is_settled (TenonLibraryPage *self);
