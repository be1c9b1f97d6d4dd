/* Loads a document's library again when its files change. */
#pragma once

#include "ui/document/document.h"

typedef struct LibraryWatch LibraryWatch;

/* The document must outlive it. */
LibraryWatch *library_watch_new (TenonDocument *document);
void library_watch_free (LibraryWatch *watch);
