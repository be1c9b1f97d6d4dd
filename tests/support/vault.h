/* Small models in the running test's folder, for catalogues. Names are relative to that folder. */
#pragma once

#include "core/catalog/index.h"
#include "tests/support/support.h"

/* A file of one part. It consumes the solid. */
void vault_write_part (const char *file, const char *name, Solid *solid);

/* An L with a blind hole in one side, which `hand`, 1 or -1, chooses. */
Solid *vault_bracket (double scale, double hand);

/* "slide" and "rail", joined by a dovetail, and two copies of "pin" beside them. */
void vault_write_slide (const char *file, double pin_length);

/* Below "vault": left, right (its mirror image), copy (left in another pose and export), large (left, three
 * times the size), near (left, a little larger, with a longer hole), washer, and the slide with pins 40 long.
 */
void vault_write_all (void);

Catalog *vault_open (const char *file);

/* With the starter library and no thumbnails. */
IndexReport *vault_try_index (Catalog *catalog, const char *path, const Progress *progress,
                              GCancellable *cancellable, GError **error);

/* Indexes, and asserts the counts, given as "added unchanged failed forgotten". */
#define vault_assert_index(catalog, path, counts)                                                            \
  G_STMT_START                                                                                               \
  {                                                                                                          \
    g_autofree char *vault_counts = vault_index (catalog, path);                                             \
    g_assert_cmpstr (vault_counts, ==, counts);                                                              \
  }                                                                                                          \
  G_STMT_END
char *vault_index (Catalog *catalog, const char *path);

/* The names of the hits, with spaces between. It consumes the array, and the text lasts until the test ends.
 */
const char *vault_names (GPtrArray *hits);
const char *vault_find (Catalog *catalog, CatalogQuery query);
