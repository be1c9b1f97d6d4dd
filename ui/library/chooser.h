/* Asking for files and folders on behalf of the library's page. */
#pragma once

#include "ui/library/page.h"

/* `paths` has one or more. */
typedef void (*Chosen) (TenonLibraryPage *page, const char *const *paths, GtkFileChooser *chooser);

/* The page owns the chooser, which is returned to be set up and shown. `chosen` is not called on a cancel. */
GtkFileChooser *chooser_new (TenonLibraryPage *page, GtkWindow *parent, const char *title,
                             GtkFileChooserAction action, const char *accept, Chosen chosen);

/* `suffixes` ends with NULL. */
void chooser_add_filter (GtkFileChooser *chooser, const char *name, const char *const *suffixes);
