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

/* Replaces this machine's entry for the file. */
void record_store (Catalog *catalog, const Record *record);

/* Puts every note onto the part that it now belongs to. */
void notes_relink (Catalog *catalog);

/* The same for a file that was just stored, which also gets the notes on others with its content.
 * `earlier_names` is what notes_list_names gave before that, which is NULL for a new file. */
void notes_follow (Catalog *catalog, const Record *record, const char *earlier_names);
char *notes_list_names (Catalog *catalog, const char *path);

/* Drops the entries at or below `root` whose files have been deleted, and counts them. */
guint forget_deleted (Catalog *catalog, const char *root);

/* An array of CatalogFeature that owns the names. */
GArray *feature_array_new (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Record, record_free)
