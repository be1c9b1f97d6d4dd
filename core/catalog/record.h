/* All that a catalogue keeps of one file, on its way in. */
#pragma once

#include "core/catalog/search.h"

/* A file that the record was made from: the model, one that it refers to, or its .tenon file. */
typedef struct
{
  char *path;
  char *stamp;  /* its size and time; empty if it is missing */
  char *digest; /* empty if it cannot be read */
} Source;

typedef struct
{
  char *path, *name;
  char *recipe; /* the settings that it depends on */
  gint64 device;
  guint n_parts;
  GArray *sources;  /* Source; the model first */
  GPtrArray *parts; /* CatalogPart * */
  GArray *features; /* CatalogFeature */
  GBytes *thumbnail;
} Record;

Record *record_new (const char *path);
void record_free (Record *record);

/* Changes whenever the same file would get other codes or descriptors. */
const char *record_rules (void);

/* The rest are for use within a transaction. */

/* Replaces this machine's entry for the file, and places its notes. True if the path had no entry. */
bool record_store (Catalog *catalog, const Record *record);

/* Drops the entries at or below `root` whose files have been deleted, and counts them. */
guint forget_deleted (Catalog *catalog, const char *root);

/* An array of CatalogFeature that owns the names. */
GArray *feature_array_new (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Record, record_free)
