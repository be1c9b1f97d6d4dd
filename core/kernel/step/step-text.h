/* The text of strings. A STEP file does not state the encoding of raw bytes, and none is guessed. */
#pragma once

#include "core/kernel/step/step-file.h"

G_BEGIN_DECLS

/* Whether a name has raw bytes that mean nothing in the file's encoding. */
bool step_file_has_garbled_names (const StepFile *file);

/* Makes valid UTF-8, on one line and trimmed, of any bytes. Frees `text`. */
char *text_take_as_name (char *text);

G_END_DECLS
