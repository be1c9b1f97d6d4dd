/* The notes of a catalogue whose part or file is not there. They come back when it does. */
#pragma once

#include "core/catalog/catalog.h"

typedef struct
{
  char *key; /* for catalog_discard_note */
  char *path;
  char *name;    /* of its part; empty for a note on an assembly */
  double volume; /* of its part */
  char *text;
  bool has_file; /* the file is in the catalogue, so it is the part that is missing */
} WaitingNote;

/* An array of WaitingNote *, by path. */
GPtrArray *catalog_list_waiting (Catalog *catalog, GError **error);

/* It is an error if no note that waits has this key. */
bool catalog_discard_note (Catalog *catalog, const char *key, GError **error);

/* Why it waits, as a translated sentence. */
const char *waiting_note_cause (const WaitingNote *note);
