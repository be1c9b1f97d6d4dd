/* The encoding of raw bytes in strings, which a STEP file does not state. */
#pragma once

#include <glib.h>
#include <stdbool.h>

G_BEGIN_DECLS

/* Starts as zeros. */
typedef struct
{
  bool not_utf8, not_gbk;
} EncodingClues;

void encoding_clues_add (EncodingClues *clues, const char *bytes, size_t length);

/* UTF-8 where all is valid; GBK where all other bytes come in pairs from 0xA1 up; else Windows-1252. */
const char *encoding_clues_guess (const EncodingClues *clues);

/* Makes valid UTF-8, on one line and trimmed, of any bytes. Frees `text`. */
char *text_take_as_name (char *text);

G_END_DECLS
