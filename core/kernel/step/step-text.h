/* The encoding of raw bytes in strings, which a STEP file does not state. */
#pragma once

#include "core/kernel/step/step-file.h"

G_BEGIN_DECLS

/* Sets the file's encoding to `wanted`, or if that is NULL guesses it from the names: UTF-8 where all are
 * valid, GBK where the other bytes come in pairs from 0xA1 up, else Windows-1252. */
void step_file_choose_encoding (StepFile *file, const char *wanted);

/* Makes valid UTF-8, on one line and trimmed, of any bytes. Frees `text`. */
char *text_take_as_name (char *text);

G_END_DECLS
