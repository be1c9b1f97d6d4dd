/* Bringing a catalogue up to date with files and folders. */
#pragma once

#include "core/catalog/search.h"

G_BEGIN_DECLS

/* Draws a PNG (GBytes *) of each of the parts (CatalogPart *), and last, if it has several, of the whole
 * model. Returns NULL if it cannot. It is called from any thread, one at a time. */
typedef GPtrArray *(*Painter) (const Model *model, const GPtrArray *parts, GCancellable *cancellable,
                               gpointer data);

typedef struct
{
  AnalysisRequest request; /* for each file. Its definitions are looked for in assemblies. */
  guint jobs;              /* files at a time; 0 for one for each processor */
  Painter paint;           /* NULL for no thumbnails */
  gpointer paint_data;
} IndexOptions;

typedef struct
{
  guint added; /* new, or read again */
  guint unchanged, failed, forgotten;
  GPtrArray *warnings; /* char *, in the order of the files: why one failed, or what else is amiss with it */
} IndexReport;

/* Reads the models at or below `paths` that are new or have changed, and forgets those that were deleted.
 * Each file is stored as soon as it is read, so a run that is cancelled or killed keeps what it has done. A
 * bad model is only counted; it fails if the catalogue cannot be written, or when cancelled. */
IndexReport *catalog_index (Catalog *catalog, const char *const *paths, const IndexOptions *options,
                            const Progress *progress, GCancellable *cancellable, GError **error);
void index_report_free (IndexReport *report);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (IndexReport, index_report_free)

G_END_DECLS
