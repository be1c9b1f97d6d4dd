/* The dialog that lists the warnings, and opens the file again with other options. */
#pragma once

#include "ui/document/document.h"

#include <adwaita.h>

#define TENON_TYPE_FILE_NOTES (tenon_file_notes_get_type ())
G_DECLARE_FINAL_TYPE (TenonFileNotes, tenon_file_notes, TENON, FILE_NOTES, AdwWindow)

/* The document must have a model. */
GtkWindow *tenon_file_notes_new (GtkWindow *parent, TenonDocument *document);

/* Those of the model, the library and the recogniser. */
GStrv file_notes_list_warnings (TenonDocument *document);
