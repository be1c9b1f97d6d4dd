/* Translated sentences with lengths in them, which are spelt out only when they are shown. */
#pragma once

#include "core/twist/freedom.h"

typedef struct
{
  char *marked; /* NULL for no sentence */
} Wording;

/* Spells a length in millimetres, with its unit. The caller frees the result. */
typedef char *(*LengthWords) (double length);

/* `length_words` may be NULL, for millimetres. NULL if there is no sentence. The caller frees it. */
char *wording_text (const Wording *wording, LengthWords length_words);

/* Translated: "revolute". */
const char *joint_type_words (JointType type);

/* For building sentences: wording_new (_ ("%s is %s long"), name, LENGTH (12.5)). */
typedef struct
{
  char text[G_ASCII_DTOSTR_BUF_SIZE + 2];
} MarkedLength;

#define LENGTH(value) (wording_mark_length (value).text)

MarkedLength wording_mark_length (double length);
Wording wording_new (const char *format, ...) G_GNUC_PRINTF (1, 2);
void wording_clear (Wording *wording);
