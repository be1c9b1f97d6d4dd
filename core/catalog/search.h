/* Finding parts and assemblies in a catalogue. */
#pragma once

#include "core/analysis/analysis.h"
#include "core/catalog/catalog.h"
#include "core/likeness/fingerprint.h"
#include "core/likeness/likeness.h"
#include "core/results/kinds.h"

G_BEGIN_DECLS

/* The form code, digits 6 to 9, and the secondary code. A place that nobody has entered holds '-'. */
#define FORM_CODE_LENGTH 5
#define FULL_CODE_LENGTH 13

/* What is kept of one shape of a file, however often it is placed. */
typedef struct
{
  char *id, *name; /* of the first part that places it */
  guint count;
  char code[FULL_CODE_LENGTH + 1];
  double sides[3]; /* of its own box, longest first */
  double volume;
  Likeness likeness;
  GBytes *fingerprint;
  GBytes *thumbnail; /* a PNG, or NULL */

  /* Only from catalog_describe: */
  uint32_t index; /* of that part in its model */
  Vec3 axes[3];   /* along `sides`, in the world */
} CatalogPart;

typedef struct
{
  char *name;      /* of a class */
  ResultKind kind; /* one whose row has classes */
  guint count;
} CatalogFeature;

typedef struct
{
  char *path;
  char *machine; /* that it was indexed on, if it was merged from another; else empty */
  char *note;    /* empty if there is none */
  /* For an assembly, `id` is NULL, and only `name`, `thumbnail` and `count`, of its parts, are set. */
  CatalogPart part;
  GArray *features; /* CatalogFeature, of an assembly, those asked for first; else NULL */
  /* Only in a search by example: */
  double
      score; /* 1 for a duplicate, over 0.5 for the same form code, and lower for each digit that differs */
  guint digits_apart; /* of the form code; more than its length if the classes have different tables */
  Duplicate duplicate;
  bool is_example;
} CatalogHit;

/* What is NULL or empty asks for nothing. Everything asked for must hold. */
typedef struct
{
  const char *code;            /* see code_pattern_to_glob */
  const char *text;            /* in the name, the note or the file's path */
  const char *const *features; /* each in the name of a feature of the file */
  guint limit;                 /* 0 for none */
} CatalogQuery;

/* Each of these returns an array of CatalogHit *. `n_found` counts past the limit too, and may be NULL. */

/* By code. */
GPtrArray *catalog_find_parts (Catalog *catalog, const CatalogQuery *query, guint *n_found, GError **error);

/* Files of several parts, by path; with a code, those that have such a part. A NULL query lists them all. */
GPtrArray *catalog_find_assemblies (Catalog *catalog, const CatalogQuery *query, guint *n_found,
                                    GError **error);

/* The parts most like `example`, which is a part of the file at `path`, best first: duplicates, then by form
 * code, then by shape and size. */
GPtrArray *catalog_find_similar (Catalog *catalog, const CatalogQuery *query, const char *path,
                                 const CatalogPart *example, bool ignore_size, GError **error);

/* One CatalogPart * for each shape of the model, or only for that of `part` unless it is NO_INDEX, with the
 * user's entries from the .tenon file. It draws no thumbnails. Blocks. */
GPtrArray *catalog_describe (const Analysis *analysis, uint32_t part, GCancellable *cancellable,
                             GError **error);

/* "11100 2": the code in its groups, as far as it is entered. The caller frees it. */
char *catalog_format_code (const char *code);

/* A class of results, such as a starter definition, in the user's language, or NULL if that has no word for
 * it. */
const char *catalog_translated_feature (const char *name);

/* "2 × dovetail, 1 × pin in hole, …", with at most `most` of them. The caller frees it. */
char *catalog_format_features (const GArray *features, guint most);

void catalog_part_free (CatalogPart *part);
void catalog_hit_free (CatalogHit *hit);

G_END_DECLS
